package dev.cmjoin.benchmarks;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.file.PathUtils;

/** A temporary folder with a data set in it, deleted on closing. */
record DataFolder(Path path, double scale, long inputBytes) implements AutoCloseable {
  static DataFolder empty(Path parent) throws IOException {
    return new DataFolder(Files.createTempDirectory(parent, "data").toAbsolutePath(), 0, 0);
  }

  static DataFolder of(Path parent, Workload<?> workload, double scale, long seed)
      throws IOException {
    Path path = empty(parent).path;
    workload.generate(new Generation(path, scale, seed));
    return new DataFolder(path, scale, PathUtils.sizeOfDirectory(path));
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(path);
  }
}
