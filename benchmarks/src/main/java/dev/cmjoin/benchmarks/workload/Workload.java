package dev.cmjoin.benchmarks.workload;

import dev.cmjoin.benchmarks.data.Generation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A data set and its queries.
 *
 * @param <R> the repository that CMJoin answers them through
 */
public interface Workload<R> {
  /** The name in filters and reports. */
  String name();

  /** The suite that it belongs to. */
  Suite suite();

  /** Writes the input files. */
  void generate(Generation target);

  /** Builds the repository from the input files. */
  R load(Path folder, Tuning tuning);

  /** The repository's interface, if some of its queries are also run on forced plans. */
  default Optional<Class<R>> forcible() {
    return Optional.empty();
  }

  /** The tables that the SQL queries read. */
  List<Sheet> sheets();

  /** What the XQuery engines are given before they are timed. */
  default Optional<XmlInput> xmlInput() {
    return Optional.empty();
  }

  /** The queries, in the order of the report. */
  List<Query<R>> queries();

  /** The query of that name. */
  default Query<R> query(String name) {
    return queries().stream().filter(query -> query.name().equals(name)).findFirst().orElseThrow();
  }
}
