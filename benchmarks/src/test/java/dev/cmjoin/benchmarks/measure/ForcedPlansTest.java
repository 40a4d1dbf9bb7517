package dev.cmjoin.benchmarks.measure;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.engine.Engine;
import dev.cmjoin.benchmarks.sets.Workloads;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForcedPlansTest {
  @Test
  void aForcedPlanGivesTheSameAnswerByOtherWork(@TempDir Path data, @TempDir Path classes)
      throws Exception {
    Workload<?> baskets = Workloads.named("baskets", data);
    baskets.generate(new Generation(data, 0.002, 1));
    Job job =
        new Job(
            "baskets", data, data, data, Engine.CMJOIN, List.of("count"), Job.Style.CHECK, 1, 60);
    Launcher launcher = new Launcher("256m");

    ForcedPlans.compile(baskets, Engine.ORDER, classes);
    Measurement chosen = launcher.run(job).get("count");
    Measurement forced = launcher.preferring(classes).run(job).get("count");

    assertThat(forced.outcome()).isEqualTo(Measurement.Outcome.ANSWERED);
    assertThat(forced.answer()).isEqualTo(chosen.answer());
    assertThat(forced.tuples()).isNotEqualTo(chosen.tuples());
  }
}
