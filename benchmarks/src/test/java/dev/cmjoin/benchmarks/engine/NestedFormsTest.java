package dev.cmjoin.benchmarks.engine;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.nested.OrdersWorkload;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run compares only the form that was fastest. */
class NestedFormsTest {
  @ParameterizedTest
  @ValueSource(strings = {"siblings", "two-levels", "top-three"})
  void everyFormGivesEqualRecords(String query, @TempDir Path folder) throws Exception {
    Workload<?> orders = OrdersWorkload.retail();
    orders.generate(new Generation(folder, 0.002, 1));
    List<?> expected = (List<?>) Engine.CMJOIN.open(orders, folder, folder, 1).prepare(query).run();
    assertThat(expected).isNotEmpty();

    try (DuckDbSession duckDb = new DuckDbSession(orders, folder);
        JooqSession jooq = new JooqSession(orders, folder)) {
      List<Call> forms = new ArrayList<>(duckDb.forms(query));
      forms.addAll(jooq.forms(query));
      for (Call form : forms) {
        assertThat((List<?>) form.run()).containsExactlyElementsIn(expected);
      }
    }
  }
}
