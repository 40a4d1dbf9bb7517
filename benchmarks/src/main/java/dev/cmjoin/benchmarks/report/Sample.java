package dev.cmjoin.benchmarks.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A ratio for each of some queries. Those that lack one are left out, and counted. */
record Sample(Map<String, Double> ratios, int leftOut) {
  static <T> Sample of(Stream<T> items, Function<T, String> name, ToDoubleFunction<T> ratio) {
    Map<String, Double> ratios = new LinkedHashMap<>();
    List<T> all = items.toList();
    all.forEach(item -> ratios.put(name.apply(item), ratio.applyAsDouble(item)));
    ratios.values().removeIf(value -> !Double.isFinite(value));
    return new Sample(ratios, all.size() - ratios.size());
  }

  /** A figure, and what it rests on. */
  record Statistic(double value, String basis) {
    private static final Pattern COUNT = Pattern.compile("([0-9]+) (quer|left out)");

    /** How many queries were run for it, as its basis tells. */
    int queries() {
      int told =
          COUNT.matcher(basis).results().mapToInt(count -> Integer.parseInt(count.group(1))).sum();
      return Math.max(1, told);
    }
  }

  Statistic geometricMean() {
    double logarithm = ratios.values().stream().mapToDouble(Math::log).average().orElse(Double.NaN);
    return new Statistic(Math.exp(logarithm), count());
  }

  Statistic least() {
    return extreme(Comparator.naturalOrder());
  }

  Statistic greatest() {
    return extreme(Comparator.reverseOrder());
  }

  private Statistic extreme(Comparator<Double> order) {
    return ratios.entrySet().stream()
        .min(Map.Entry.comparingByValue(order))
        .map(
            entry ->
                new Statistic(
                    entry.getValue(),
                    entry.getKey() + (ratios.size() + leftOut > 1 ? ", of " + count() : "")))
        .orElseGet(() -> new Statistic(Double.NaN, count()));
  }

  String count() {
    return ratios.size()
        + (ratios.size() == 1 ? " query" : " queries")
        + (leftOut > 0 ? " (" + leftOut + " left out)" : "");
  }
}
