package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.Table;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A count subtracts what {@code !=} and {@code not} rule out, and comes to the same. */
class ExclusionsTest {
  private static final List<String> QUERIES =
      List.of(
          "Q(count(*)) :- E(a, b), E(b, c), a != c",
          "Q(count(distinct a, b, c)) :- E(a, b), E(b, c), a != c",
          "Q(count(distinct a, b, c)) :- E(a, b), E(b, c), a != c, b != c, not E(a, c)",
          "Q(count(distinct a, b, c, d)) :- E(a, b), E(b, c), E(c, d), a != c, not E(c, a)",
          "Q(count(distinct a, b, d)) :- E(a, b), E(b, c), E(c, d), a != c",
          "Q(count(distinct a, b, c)) :- L(a, b), L(b, c), a != c",
          "Q(count(distinct a, b, c)) :- L(a, b), L(b, c), not L(a, c)",
          "Q(count(*)) :- L(a, b), E(b, c), not L(c, a), not E(a, c), c > 3",
          "Q(count(*)) :- L(a, b), L(b, c), L(c, _), not L(a, c), a != c",
          "Q(count(*)) :- E(a, b), E(b, c), not (E(a, c), c > 5)",
          "Q(count(*)) :- E(a, b), optional (E(b, c), c != a)",
          "Q(count(distinct a, b, c)) :- E(a, b), E(b, c), a != c, 12 / (c - a) > 1");

  private static final Compiled GRAPH =
      Graphs.compile(
          """
          record Link(Integer src, Integer dst) {}
          Table<Link> L();
          @Cmcq("Q(a, count(distinct b, c)) :- E(a, b), E(b, c), a != c order by a") List<Degree> byStart();
          """
              + IntStream.range(0, QUERIES.size())
                  .mapToObj(
                      at ->
                          """
                          @Cmcq("%1$s") long counted%2$d();
                          @Cmcq(value = "%1$s", order = {"a"}) long listed%2$d();
                          """
                              .formatted(QUERIES.get(at), at))
                  .collect(Collectors.joining()));

  private final AtomicReference<QueryProfile> profile = new AtomicReference<>();

  private Instance graph(List<String> edges) {
    String links =
        edges.stream()
            .map(edge -> edge.replaceAll("\\b7\\b", ""))
            .filter(edge -> edge.length() > 1)
            .collect(Collectors.joining("\n", "src,dst\n", ""));
    return Graphs.builder(GRAPH, edges.stream())
        .with("L", Table.csv(Input.text(links)))
        .with("profiler", (Consumer<QueryProfile>) profile::set)
        .build();
  }

  @Test
  void theDifferenceIsWhatTheLoopsOfAForcedOrderCount() {
    for (int seed = 0; seed < 5; seed++) {
      Instance graph = graph(Graphs.skewed(10 + 10 * seed, 200, seed).toList());
      for (int query = 0; query < QUERIES.size(); query++) {
        Object listed = graph.call("listed" + query);
        assertWithMessage(QUERIES.get(query)).that((Long) listed).isGreaterThan(0);
        assertWithMessage(QUERIES.get(query)).that(graph.call("counted" + query)).isEqualTo(listed);
      }
    }
  }

  @Test
  void aGroupWhoseMatchesAreAllRuledOutIsNoRow() {
    List<?> rows =
        (List<?>) graph(List.of("1,2", "2,1", "3,2", "3,4", "4,3", "4,5")).call("byStart");
    assertThat(rows.stream().map(row -> new Instance(row).components()).toList())
        .containsExactly(List.of(3, 2L), List.of(4, 1L))
        .inOrder();
  }

  @Test
  void pathsThatDoNotTurnBackCostTheirEdges() {
    int leaves = 2000;
    Instance star = graph(Graphs.star(leaves).toList());
    for (String method : List.of("counted1", "counted2")) {
      assertThat(star.call(method)).isEqualTo((long) leaves * (leaves - 1));
      assertThat(profile.get().intermediateTuples()).isAtMost(12L * leaves);
    }
  }
}
