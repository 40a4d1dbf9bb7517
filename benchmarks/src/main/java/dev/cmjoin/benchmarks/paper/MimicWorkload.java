package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Conjunction;
import dev.cmjoin.benchmarks.workload.Field;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Step;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Twig;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Many flat JSON documents with wide, uniform tables. */
public final class MimicWorkload implements Workload<Mimic> {
  private static final String EVENTS = "events.ndjson";
  // DuckDB gives every table a hidden rowid, which a natural join would take for rowID.
  private static final String HEAD = "cgID, hadmID, itemID, eventID, stayID, subjectID";
  private static final Sheet R1 =
      Sheet.input("r1", "eventID integer, stayID integer, itemID integer, cgID integer")
          .indexedBy("eventID");
  private static final Sheet R2 =
      Sheet.input("r2", "eventID integer, subjectID integer, stayID integer, itemID integer")
          .indexedBy("eventID");
  private static final Sheet R3 =
      Sheet.input("r3", "subjectID integer, itemID integer").indexedBy("subjectID, itemID");
  private static final Sheet R4 =
      Sheet.input("r4", "eventID integer, subjectID integer, hadmID integer").indexedBy("eventID");

  private static final String[] MEMBERS = {
    "eventID", "subjectID", "hadmID", "stayID", "itemID", "cgID"
  };
  private static final Twig T22 = members("eventID", "subjectID", "hadmID");
  private static final Twig T23 = members("eventID", "stayID", "itemID", "cgID");
  private static final Twig T24 = members(MEMBERS);

  private static Twig members(String... names) {
    return new Twig(
        EVENTS,
        Step.node(
            "$",
            Stream.of(names).map(name -> Step.value(member(name)).as(name)).toArray(Step[]::new)),
        "SELECT " + String.join(", ", names) + " FROM events");
  }

  private static String member(String column) {
    return column.equals("eventID") ? "rowID" : column;
  }

  @Override
  public String name() {
    return "mimic";
  }

  @Override
  public Suite suite() {
    return Suite.PAPER;
  }

  @Override
  public void generate(Generation target) {
    new MimicData(target).write();
  }

  @Override
  public Mimic load(Path folder, Tuning tuning) {
    return tuning
        .on(MimicImpl.builder())
        .R1(Table.csv(R1.file(folder)))
        .R2(Table.csv(R2.file(folder)))
        .R3(Table.csv(R3.file(folder)))
        .R4(Table.csv(R4.file(folder)))
        .events(Tree.json(folder.resolve(EVENTS)))
        .build();
  }

  @Override
  public Optional<Class<Mimic>> forcible() {
    return Optional.of(Mimic.class);
  }

  @Override
  public List<Sheet> sheets() {
    Field[] fields =
        Stream.of(MEMBERS)
            .map(name -> Field.child(name, member(name), "integer"))
            .toArray(Field[]::new);
    return List.of(
        R1, R2, R3, R4, Sheet.shredded("events", EVENTS, "$", fields).indexedBy("eventID"));
  }

  @Override
  public List<Query<Mimic>> queries() {
    return List.of(
        Query.paper("Q22", Mimic::q22, Conjunction.of(HEAD, List.of(R1, R2), T22)),
        Query.paper("Q23", Mimic::q23, Conjunction.of(HEAD, List.of(R1, R3), T22)),
        Query.paper("Q24", Mimic::q24, Conjunction.of(HEAD, List.of(R1, R2, R4), T22, T23, T24)));
  }
}
