package dev.cmjoin.benchmarks.report;

import dev.cmjoin.benchmarks.measure.BuildTimes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** All that a run has measured so far. */
public record Results(List<Row> rows, List<Growth> growths, List<BuildTimes> builds) {
  /** Before the run. */
  public static Results empty() {
    return new Results(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  /** Failures, answers that differ and answers that are empty. */
  public List<String> problems() {
    return Stream.concat(
            rows.stream(),
            growths.stream().flatMap(growth -> Stream.of(growth.usual(), growth.tenfold())))
        .flatMap(Row::problems)
        .toList();
  }
}
