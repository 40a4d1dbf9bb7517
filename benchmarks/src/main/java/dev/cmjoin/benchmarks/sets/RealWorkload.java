package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.benchmarks.workload.XmlInput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Some queries of a generated data set, on public files of the same layout.
 *
 * @param files for each file that {@code model} reads, the public file that takes its place
 */
record RealWorkload<R>(
    String name, Workload<R> model, Map<String, Path> files, List<String> queryNames)
    implements Workload<R> {

  boolean exists() {
    return files.values().stream().allMatch(Files::isRegularFile);
  }

  @Override
  public Suite suite() {
    return Suite.REAL;
  }

  @Override
  public void generate(Generation target) {
    try {
      for (Map.Entry<String, Path> file : files.entrySet()) {
        Files.copy(file.getValue(), target.folder().resolve(file.getKey()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public R load(Path folder, Tuning tuning) {
    return model.load(folder, tuning);
  }

  @Override
  public Optional<Class<R>> forcible() {
    return model.forcible();
  }

  @Override
  public List<Sheet> sheets() {
    return model.sheets();
  }

  @Override
  public Optional<XmlInput> xmlInput() {
    return model.xmlInput();
  }

  @Override
  public List<Query<R>> queries() {
    return queryNames.stream().map(model::query).toList();
  }
}
