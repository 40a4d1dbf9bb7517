package dev.cmjoin.benchmarks.baseline;

import dev.cmjoin.benchmarks.data.Csv;
import dev.cmjoin.benchmarks.data.Forest;
import dev.cmjoin.benchmarks.workload.Conjunction;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Step;
import dev.cmjoin.benchmarks.workload.Twig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tables and steps as relations over one dictionary. */
public final class Store {
  private final Path folder;
  private final Map<String, Integer> ids = new HashMap<>();
  private final List<String> values = new ArrayList<>();
  private final Map<String, Forest> forests = new HashMap<>();
  private final Map<String, Relation> tables = new HashMap<>();

  /** Reads files from the folder as queries need them. */
  public Store(Path folder) {
    this.folder = folder;
  }

  /** Encodes what the query reads. */
  public BinaryJoins prepare(Conjunction query) {
    List<List<Relation>> twigs = new ArrayList<>();
    for (Twig twig : query.twigs()) {
      Forest forest =
          forests.computeIfAbsent(twig.tree(), tree -> Forest.read(folder.resolve(tree)));
      List<Relation> steps = new ArrayList<>();
      encode(forest, twig.root(), "#" + twigs.size(), null, steps);
      twigs.add(steps);
    }
    List<Relation> relations =
        query.tables().stream()
            .map(sheet -> tables.computeIfAbsent(sheet.name(), absent -> read(sheet)))
            .toList();
    return new BinaryJoins(query.head(), relations, twigs, values);
  }

  private Relation read(Sheet sheet) {
    IntStream.Builder cells = IntStream.builder();
    Csv.forEachRow(sheet.file(folder), row -> row.forEach(cell -> cells.add(id(cell))));
    return new Relation(sheet.columns(), cells.build().toArray()).distinct(sheet.columns());
  }

  /** The step above, and the variable of its position if anything else needs that. */
  private record Above(String name, @Nullable String position) {}

  /** Adds a relation of (position above, position, value) for the step and for each below it. */
  private void encode(
      Forest forest, Step step, String position, @Nullable Above above, List<Relation> steps) {
    boolean stored = above != null || step.variable() != null;
    if (stored) {
      steps.add(relation(forest, step, position, above));
    }
    Above self = new Above(step.name(), stored || step.branches().size() > 1 ? position : null);
    for (int i = 0; i < step.branches().size(); i++) {
      encode(forest, step.branches().get(i), position + "." + i, self, steps);
    }
  }

  private Relation relation(Forest forest, Step step, String position, @Nullable Above above) {
    IntStream.Builder cells = IntStream.builder();
    for (int node : forest.named(step.name())) {
      int value = step.variable() == null ? 0 : id(forest.value(node));
      for (int upper = forest.parent(node); upper != Forest.NONE; upper = forest.parent(upper)) {
        if (above == null || forest.is(upper, above.name)) {
          cells.add(upper).add(node).add(value);
        }
        if (!step.descendant()) {
          break;
        }
      }
    }
    String upper = above == null ? null : above.position;
    List<String> all =
        List.of(
            Objects.requireNonNullElse(upper, "#above"),
            position,
            Objects.requireNonNullElse(step.variable(), "#value"));
    List<String> needed =
        Stream.of(upper, step.branches().isEmpty() ? null : position, step.variable())
            .filter(Objects::nonNull)
            .toList();
    return new Relation(all, cells.build().toArray()).distinct(needed);
  }

  private int id(String value) {
    return ids.computeIfAbsent(
        value,
        absent -> {
          values.add(value);
          return values.size() - 1;
        });
  }
}
