package dev.cmjoin.processor.engine;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.processor.testing.Instance;
import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.QueryProfile;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A call takes the plan that suits the data and its arguments, and says so. */
class PlanChoiceTest {
  private static final String SOURCE =
      """
      package test;

      import dev.cmjoin.annotations.*;
      import dev.cmjoin.runtime.*;
      import java.time.LocalDate;
      import java.util.List;

      @CmcqRepository
      public interface Shop {
        record Customer(@Key int id, String country) {}

        record Sale(@Key int id, int customer, int day, int amount, LocalDate paid) {}

        Table<Customer> customers();

        Table<Sale> sales();

        @Cmcq("Q(count(*)) :- customers[id, country = :country], sales[customer = id, day >= :first]")
        long since(String country, int first);

        @Cmcq("Q(count(*)) :- sales[day >= :first, amount >= :least]")
        long large(int first, int least);

        @Cmcq("Q(count(*)) :- customers[id, country], country in :countries, sales[customer = id, paid], paid < plusDays('2020-01-01', :days)")
        long paidIn(List<String> countries, long days);

        @Cmcq(value = "Q(count(*)) :- sales[day >= :first, amount >= :least]", order = {"day", "amount"})
        long forced(int first, int least);

        Tree visits();

        @Cmcq("Q(id, day, amount) :- sales[customer = id, day, amount], $visits//visit[customer = id][day]//amount")
        List<Visit> visited();

        record Visit(int id, int day, int amount) {}
      }
      """;

  private static final Compiled SHOP = Compiled.of("test.Shop", SOURCE);
  private static final int CUSTOMERS = 2_000;
  private static final int SALES = 100_000;

  private final AtomicReference<QueryProfile> profile = new AtomicReference<>();

  /** All customers but two are in one country. Each sale has a day and an amount of its own. */
  private Instance builder() {
    return SHOP.builder("test.Shop")
        .with(
            "customers",
            table("id,country", CUSTOMERS, id -> id + "," + (id < 2 ? "Malta" : "India")))
        .with(
            "sales",
            table(
                "id,customer,day,amount,paid",
                SALES,
                id ->
                    "%d,%d,%d,%d,%s"
                        .formatted(
                            id,
                            id % CUSTOMERS,
                            id,
                            id * 7919L % SALES,
                            LocalDate.of(2020, 1, 1).plusDays(id % 1000))))
        .with(
            "visits",
            Tree.xml(
                Input.text(
                    "<all><visit><customer>1</customer><day>1</day><a><amount>7919</amount><amount>2</amount></a></visit></all>")))
        .with("profiler", (Consumer<QueryProfile>) profile::set);
  }

  private static Table<?> table(String header, int rows, IntFunction<String> row) {
    return Table.csv(
        Input.text(
            IntStream.range(0, rows)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", ""))));
  }

  @Test
  void aRareValueLeadsAndACommonOneFollows() {
    Instance shop = builder().build();

    assertThat(shop.call("since", "Malta", 0)).isEqualTo(2L * SALES / CUSTOMERS);
    assertThat(profile.get().intermediateTuples()).isAtMost(300);
    assertThat(shop.call("since", "India", SALES - 10)).isEqualTo(10L);
    assertThat(profile.get().intermediateTuples()).isAtMost(40);
    assertThat(profile.get().toString()).contains("ran the plan from day");
    assertThat(profile.get().plans().stream().filter(QueryProfile.PlanEstimate::ran).count())
        .isEqualTo(1);
  }

  @Test
  void theNarrowerOfTwoRangesLeads() {
    Instance shop = builder().build();

    for (int[] limits : new int[][] {{0, SALES - 5}, {SALES - 5, 0}}) {
      assertThat(shop.call("large", limits[0], limits[1])).isEqualTo(5L);
      assertThat(profile.get().intermediateTuples()).isAtMost(20);
    }
  }

  @Test
  void aBadArgumentGetsItsUsualMessage() {
    Instance shop = builder().build();

    assertThat(assertThrows(CmjoinException.class, () -> shop.call("paidIn", null, 1L)))
        .hasMessageThat()
        .contains("null for countries");
    assertThat(
            assertThrows(
                CmjoinException.class, () -> shop.call("paidIn", List.of("Malta"), Long.MAX_VALUE)))
        .hasMessageThat()
        .startsWith("Shop.paidIn()");
    assertThat(shop.call("since", null, 0)).isEqualTo(0L);
  }

  @Test
  void theReportListsTheOtherPlansAndAForcedOrderHasNone() {
    JsonNode queries = SHOP.report("test.Shop").get("queries");

    assertThat(queries.get(0).get("alternatives")).hasSize(1);
    assertThat(queries.get(0).get("alternatives").get(0).get("order"))
        .isNotEqualTo(queries.get(0).get("order"));
    assertThat(queries.get(3).has("alternatives")).isFalse();
  }

  @Test
  void aCycleOfSeveralSourcesHasOtherPlansWithoutAnyCondition() {
    JsonNode visited = SHOP.report("test.Shop").get("queries").get(4);

    assertThat(visited.get("alternatives")).isNotEmpty();
    assertThat(builder().build().call("visited").toString())
        .isEqualTo("[Visit[id=1, day=1, amount=7919]]");
  }

  @Test
  void indexesThatAreBuiltWithTheSnapshotKeepNoCallWaiting() {
    Instance eager = builder().with("buildIndexes").build();
    for (int[] limits : new int[][] {{0, SALES - 5}, {SALES - 5, 0}}) {
      eager.call("large", limits[0], limits[1]);
      assertThat(profile.get().indexTime()).isEqualTo(Duration.ZERO);
    }

    builder().build().call("large", 0, 0);
    assertThat(profile.get().indexTime()).isNotEqualTo(Duration.ZERO);
  }
}
