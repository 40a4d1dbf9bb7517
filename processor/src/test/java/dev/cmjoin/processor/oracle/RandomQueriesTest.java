package dev.cmjoin.processor.oracle;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.cmjoin.processor.testing.QuietLog;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random queries over the whole language return what the naive evaluator does. For a longer run:
 *
 * <pre>
 * mvn test -pl processor -am -Dtest=RandomQueriesTest -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Dcmjoin.seed=1000 -Dcmjoin.rounds=200 -Dcmjoin.rules=25
 * </pre>
 */
@ExtendWith(QuietLog.class)
class RandomQueriesTest {
  @TestFactory
  Stream<DynamicTest> generatedCodeAgreesWithBruteForce(@TempDir Path directory) {
    return Round.requested(6, 15)
        .map(round -> dynamicTest("seed " + round.seed(), () -> check(round, directory)));
  }

  private static void check(Round round, Path directory) {
    Trial trial = new Trial(round, directory);
    trial.failure().ifPresent(Assertions::fail);
    System.out.printf(
        "seed %d: %d methods, %d calls, %d of them with matches%n",
        round.seed(), round.cases().size(), trial.calls(), trial.callsWithRows());
    // Empty answers agree too easily.
    assertThat(trial.callsWithRows()).isAtLeast(round.cases().size() / 2);
  }
}
