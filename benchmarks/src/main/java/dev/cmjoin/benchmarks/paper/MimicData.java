package dev.cmjoin.benchmarks.paper;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.data.Output;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Uniform clinical events of 10 million JSON nodes, and four tables that record some of them. */
final class MimicData {
  private static final double RECORDED = 0.7;
  private static final double RECORDED_ALIKE = 0.2;

  private final Generation target;
  private final SplittableRandom random;

  private record Event(int subject, int admission, int stay, int item, int caregiver) {}

  MimicData(Generation target) {
    this.target = target;
    random = target.random();
  }

  void write() {
    try (Output json = target.file("events.ndjson");
        Output r1 = target.csv("r1.csv", "rowID,stayID,itemID,cgID");
        Output r2 = target.csv("r2.csv", "rowID,subjectID,stayID,itemID");
        Output r3 = target.csv("r3.csv", "subjectID,itemID");
        Output r4 = target.csv("r4.csv", "rowID,subjectID,hadmID")) {
      for (int i = 0; i < target.scaled(1_430_000); i++) {
        int row = i;
        Event event = event();
        json.add(
            "{\"rowID\":", row, ",\"subjectID\":", event.subject, ",\"hadmID\":", event.admission);
        json.add(
            ",\"stayID\":",
            event.stay,
            ",\"itemID\":",
            event.item,
            ",\"cgID\":",
            event.caregiver,
            "}\n");
        record(event, RECORDED, e -> r1.row(row, e.stay, e.item, e.caregiver));
        record(event, RECORDED, e -> r2.row(row, e.subject, e.stay, e.item));
        record(event, RECORDED / 2, e -> r3.row(e.subject, e.item));
        record(event, RECORDED, e -> r4.row(row, e.subject, e.admission));
      }
    }
  }

  /** Most rows disagree with the event of their number, so that the joins are selective. */
  private void record(Event event, double share, Consumer<Event> table) {
    if (random.nextDouble() < share) {
      table.accept(random.nextDouble() < RECORDED_ALIKE ? event : event());
    }
  }

  private Event event() {
    return new Event(
        random.nextInt(target.scaled(46_000)),
        100_000 + random.nextInt(target.scaled(58_000)),
        200_000 + random.nextInt(target.scaled(61_000)),
        random.nextInt(12_000),
        14_000 + random.nextInt(7_500));
  }
}
