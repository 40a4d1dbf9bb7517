package dev.cmjoin.benchmarks.report;

import dev.cmjoin.benchmarks.report.Sample.Statistic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The figures in a table of targets that earlier runs wrote, by the name of their row. */
record Published(Map<String, Statistic> figures) {
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\|([^|]+)\\|[^|]+\\| *(-?[0-9][0-9.,]*) *\\|[^|]+\\|([^|]*)\\|$");

  static Published in(String markdown) {
    Map<String, Statistic> figures = new HashMap<>();
    for (Matcher row = ROW.matcher(markdown); row.find(); ) {
      double value = Double.parseDouble(row.group(2).replace(",", ""));
      figures.put(row.group(1).strip(), new Statistic(value, row.group(3).strip()));
    }
    return new Published(figures);
  }

  /** The targets, each with its earlier figure where that stays. */
  List<Target> mergedWith(List<Target> targets) {
    return targets.stream()
        .map(
            target ->
                outlasts(target)
                    ? target.withFigure(figures.getOrDefault(target.work(), target.measured()))
                    : target)
        .toList();
  }

  /** A mean or an extreme over a few of its queries must not replace that over all. */
  boolean outlasts(Target target) {
    Statistic earlier = figures.get(target.work());
    return earlier != null
        && (!target.isMeasured() || target.measured().queries() < earlier.queries());
  }
}
