package dev.cmjoin.parquet;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreesTest {
  private static final String ORDERS =
      """
      select i as id,
        case when i % 5 > 0 then {'name': 'n' || i % 9, 'address': case when i % 3 > 0 then {'town': 't' || i % 4} end} end as buyer,
        case when i % 7 > 0 then [case when (i + j) % 6 > 0 then
          {'sku': case when j <> 1 then 's' || j end, 'qty': i % 11, 'tags': ['a' || k for k in range((i + j) % 3)]} end
          for j in range(i % 4)] end as lines,
        [case when (i + j) % 5 > 0 then [case when k <> 1 then i + k end for k in range(j)] end for j in range(i % 5)] as grid,
        case when i % 4 > 0 then map(['k' || j for j in range(i % 3)], [case when i % 9 > 0 then {'qty': [j, i]} end for j in range(i % 3)]) end as extra
      from range(5000) t(i)""";

  @TempDir Path folder;

  /** Each tree has one query, and so reads other columns. */
  @CmcqRepository
  @SuppressWarnings("cmjoin:bound")
  interface Orders {
    record Pair(long id, String value) {}

    Tree towns();

    Tree lines();

    Tree second();

    Tree last();

    Tree grid();

    Tree cells();

    Tree keys();

    Tree anywhere();

    Tree maps();

    Tree places();

    Tree buyers();

    @Cmcq("Pair(id, v) :- $towns[id, buyer/address/town = v]")
    List<Pair> byStruct();

    @Cmcq("Q(count(#l)) :- $lines/lines#l")
    long lineCount();

    @Cmcq("Pair(id, v) :- $second[id, lines[2]/tags = v]")
    List<Pair> byPosition();

    @Cmcq("Pair(id, v) :- $last[id, lines[last()]/sku = v]")
    List<Pair> byLast();

    @Cmcq("Q(count(#g)) :- $grid/grid#g")
    long gridCount();

    @Cmcq("Pair(id, v) :- $cells[id, grid/grid[3] = v]")
    List<Pair> byCell();

    @Cmcq("Pair(id, name(#k)) :- $keys[id, extra/*#k]")
    List<Pair> byKey();

    @Cmcq("Pair(id, v) :- $anywhere[id]//qty = v")
    List<Pair> byDescendant();

    @Cmcq("Q(count(#m)) :- $maps/extra#m")
    long mapCount();

    @Cmcq("Pair(position(#d), v) :- $places#d/buyer/name = v")
    List<Pair> byDocument();

    @Cmcq("Q(#d) :- $buyers#d[id] order by #d")
    List<Node> documents();

    static List<Object> answers(Tree tree, int threads) {
      Orders all =
          TreesTest_OrdersImpl.builder()
              .towns(tree)
              .lines(tree)
              .second(tree)
              .last(tree)
              .grid(tree)
              .cells(tree)
              .keys(tree)
              .anywhere(tree)
              .maps(tree)
              .places(tree)
              .buyers(tree)
              .parallelism(threads)
              .strict()
              .build();
      List<Object> answers =
          new ArrayList<>(List.of(all.lineCount(), all.gridCount(), all.mapCount()));
      for (List<Pair> pairs :
          List.of(
              all.byStruct(),
              all.byPosition(),
              all.byLast(),
              all.byCell(),
              all.byKey(),
              all.byDescendant(),
              all.byDocument())) {
        assertThat(pairs).isNotEmpty();
        answers.add(Set.copyOf(pairs));
      }
      answers.add(all.documents().stream().map(node -> node.line() + node.content()).toList());
      return answers;
    }
  }

  @CmcqRepository
  interface Whole {
    Tree rows();

    @Cmcq("Q(#d) :- $rows#d order by #d")
    List<Node> all();

    static List<String> of(Path path) {
      return TreesTest_WholeImpl.builder().rows(Parquet.tree(path)).build().all().stream()
          .map(Node::content)
          .toList();
    }
  }

  @CmcqRepository
  @SuppressWarnings("cmjoin:bound")
  interface Events {
    record Event(Instant at, LocalDateTime local, int year) {}

    Tree events();

    @Cmcq("Event(at, local, year) :- $events[event[at, local], year]")
    List<Event> all();

    static List<Event> of(Path path) {
      return TreesTest_EventsImpl.builder().events(Parquet.tree(path)).strict().build().all();
    }
  }

  @ParameterizedTest
  @CsvSource({"v1,1", "v2,3"})
  void aRowIsReadAsItsJsonWouldBe(String version, int threads) {
    Path parquet =
        Writers.duck(
            folder.resolve("a.parquet"),
            ORDERS,
            "row_group_size 2048",
            "parquet_version " + version);
    Path json = Writers.copy(folder.resolve("a.json"), ORDERS, "format json");
    assertThat(Orders.answers(Parquet.tree(parquet), threads))
        .isEqualTo(Orders.answers(Tree.json(json), 1));
  }

  @Test
  void theListsOfOldWritersAreArraysToo() throws IOException {
    Path file =
        Writers.java(
            folder.resolve("a.parquet"),
            """
        repeated int32 bare;
        required group plain (LIST) { repeated int32 element; }
        required group avro (LIST) { repeated group array { required int32 x; } }
        required group thrift (LIST) { repeated group thrift_tuple { required int32 x; } }
        required group hive (LIST) { repeated group bag { optional int32 x; } }
        required group old (MAP_KEY_VALUE) { repeated group map { required int32 key; optional int32 value; } }""",
            options -> options,
            1,
            (row, i) -> {
              row.append("bare", 1).append("bare", 2).addGroup("plain").append("element", 3);
              row.addGroup("avro").addGroup(0).add(0, 4);
              row.addGroup("thrift").addGroup(0).add(0, 5);
              row.addGroup("hive").addGroup(0).add(0, 6);
              row.addGroup("old").addGroup(0).append("key", 7).append("value", 8);
            });
    assertThat(Whole.of(file))
        .containsExactly(
            "{\"bare\":[1,2],\"plain\":[3],\"avro\":[{\"x\":4}],\"thrift\":[{\"x\":5}],\"hive\":[6],\"old\":{\"7\":8}}");
  }

  @Test
  void onlyTheLeavesThatAPathReachesAreRead() throws IOException {
    Path file =
        Writers.java(
            Files.createDirectory(folder.resolve("year=1970")).resolve("a.parquet"),
            "required group event { required binary secret; required int96 at; required int96 local; }",
            options -> options,
            1,
            (row, i) -> {
              Group event = row.addGroup("event").append("secret", "a page to break");
              event
                  .append("at", new NanoTime(2_440_588, 5))
                  .append("local", new NanoTime(2_440_588, 0));
            });
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, ISO_8859_1).indexOf("page to")]++;
    Files.write(file, bytes);
    assertThat(Events.of(folder))
        .containsExactly(
            new Events.Event(
                Instant.ofEpochSecond(0, 5), LocalDateTime.of(1970, 1, 1, 0, 0), 1970));
    Writers.refuses(() -> Whole.of(file), "a.parquet", "event.secret", "checksum");
  }

  @Test
  void aFaultNamesItsRowAndAMisspeltStepTheField() {
    String events =
        "select {'at': timestamptz '2024-01-01 00:00+00', '%s': date '2024-01-01'} as event, case when i = 4000 then 'soon' else '1' end as year from range(%d) t(i)";
    Writers.refuses(
        () ->
            Events.of(
                Writers.duck(
                    folder.resolve("a.parquet"),
                    events.formatted("local", 5000),
                    "row_group_size 2048")),
        "a.parquet, line 4001",
        "soon");
    Writers.refuses(
        () -> Events.of(Writers.duck(folder.resolve("b.parquet"), events.formatted("locale", 1))),
        "did you mean locale?");
  }
}
