package dev.cmjoin.benchmarks;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.benchmarks.sets.Workloads;
import dev.cmjoin.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path parent;

  private Map<Path, String> contents(Workload<?> workload, long seed) throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (DataFolder folder = DataFolder.of(parent, workload, 0.001, seed);
        Stream<Path> files = Files.list(folder.path())) {
      for (Path file : files.toList()) {
        contents.put(file.getFileName(), Files.readString(file));
      }
    }
    return contents;
  }

  @Test
  void theSeedDecidesTheData(@TempDir Path noPublicFiles) throws IOException {
    for (Workload<?> workload : Workloads.all(noPublicFiles)) {
      assertThat(contents(workload, 1)).isEqualTo(contents(workload, 1));
    }
    Workload<?> graph = Workloads.named("graph", noPublicFiles);
    assertThat(contents(graph, 1)).isNotEqualTo(contents(graph, 2));
  }
}
