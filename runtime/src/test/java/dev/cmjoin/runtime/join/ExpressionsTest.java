package dev.cmjoin.runtime.join;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Options;
import dev.cmjoin.runtime.function.Arithmetic;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.join.aggregate.ExactSum;
import dev.cmjoin.runtime.join.worker.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Having, computed sort keys and failing expressions, in workers written as generated code is. */
class ExpressionsTest {
  private static final int GROUPS = 100;

  private enum Place {
    NOWHERE,
    CONSTRUCTOR,
    LOOP,
    HAVING,
    SORT_KEY,
    ROW
  }

  private Place failing = Place.NOWHERE;
  private IntPredicate having;
  private IntFunction<Object> sortKey;

  private void evaluate(Place place) {
    Arithmetic.times(4_000_000_000_000_000_000L, place == failing ? 3 : 1);
  }

  /** Has the groups 1 to 100, which turn up in descending order. Each sums to its own number. */
  private final class Totals extends GroupWorker<Integer> {
    private final ExactSum sum = aggregate(ExactSum.sum(0));

    Totals(Call call) {
      super(call, GROUPS + 1);
      evaluate(Place.CONSTRUCTOR);
      if (having != null) {
        having();
      }
      if (sortKey != null) {
        orderBy(this::key, true);
      }
      orderBy(0, false);
    }

    void join() {
      for (int id = GROUPS; id > 0; id--) {
        evaluate(Place.LOOP);
        sum.addLong(group(id), id);
      }
    }

    private Object key(int row) {
      evaluate(Place.SORT_KEY);
      return sortKey.apply(sum.get(row).intValue());
    }

    @Override
    protected boolean keeps(int row) {
      evaluate(Place.HAVING);
      return having.test(sum.get(row).intValue());
    }

    @Override
    protected Integer row(int row) {
      evaluate(Place.ROW);
      return cell(row, 0);
    }
  }

  /** Fails after enough rows that a stream has gone over to a thread of its own. */
  private final class Numbers extends RowWorker<Integer> {
    Numbers(Call call) {
      super(call);
      evaluate(Place.CONSTRUCTOR);
    }

    void join() {
      IntStream.range(0, 5000).forEach(this::emit);
      evaluate(Place.LOOP);
    }
  }

  private final class Total extends Query {
    Total() {
      super(
          new Options().loader(),
          new Indexes(new Options().loader().settings()),
          "Shop.total",
          "1",
          "");
    }

    Answer<Integer> groups() {
      return tabulated(Totals::new, List.<Consumer<Totals>>of(Totals::join));
    }

    Answer<Integer> numbers() {
      return rows(Numbers::new, Numbers::join);
    }
  }

  @Test
  void havingComesBeforeTheLimit() {
    having = total -> total % 30 == 0;
    assertThat(new Total().groups().toList()).containsExactly(30, 60, 90).inOrder();
    assertThat(new Total().groups().limit(2).toList()).containsExactly(30, 60).inOrder();
    having = total -> total > 10;
    assertThat(new Total().groups().limit(1).toList()).containsExactly(11);
    having = total -> false;
    assertThat(new Total().groups().toList()).isEmpty();
  }

  @Test
  void aSortKeyIsComputedOnceForEachKeptGroupAndNullsComeLast() {
    List<Integer> asked = new ArrayList<>();
    having = total -> total <= 6;
    sortKey =
        total -> {
          asked.add(total);
          return total == 2 ? null : total % 3;
        };
    assertThat(new Total().groups().toList()).containsExactly(5, 1, 4, 3, 6, 2).inOrder();
    assertThat(asked).containsExactly(1, 2, 3, 4, 5, 6);
    having = null;
    assertThat(new Total().groups().limit(2).toList()).containsExactly(5, 8).inOrder();
  }

  @ParameterizedTest
  @EnumSource(names = "NOWHERE", mode = EnumSource.Mode.EXCLUDE)
  void aFailureLeavesWithTheNameOfTheQuery(Place place) {
    failing = place;
    having = total -> true;
    sortKey = total -> total;
    List<Answer<Integer>> answers = new ArrayList<>(List.of(new Total().groups()));
    if (place == Place.CONSTRUCTOR || place == Place.LOOP) {
      answers.add(new Total().numbers());
    }
    for (Answer<Integer> answer : answers) {
      assertNamed(answer::toList);
      assertNamed(() -> answer.forEach(Objects::requireNonNull));
      assertNamed(() -> answer.stream().forEach(Objects::requireNonNull));
      assertNamed(() -> answer.stream().iterator().forEachRemaining(Objects::requireNonNull));
      assertNamed(() -> answer.stream().anyMatch(row -> row < 0));
    }
  }

  private static void assertNamed(Executable call) {
    CmjoinException failure = assertThrows(CmjoinException.class, call);
    assertThat(failure.getClass()).isEqualTo(CmjoinException.class);
    assertThat(failure)
        .hasMessageThat()
        .startsWith("Shop.total() computes 4000000000000000000 * 3, which overflows long.");
  }

  @Test
  void aPrimitiveTakesOnlyWhatFits() {
    assertThat(Values.toInt(-7L, "n")).isEqualTo(-7);
    assertThat(assertThrows(CmjoinException.class, () -> Values.toInt(1L << 31, "n")))
        .hasMessageThat()
        .isEqualTo("n is 2147483648, which does not fit int. Declare it as long.");
    assertThat(Values.required(7L, "n", "Long")).isEqualTo(7);
    assertThat(assertThrows(CmjoinException.class, () -> Values.required(null, "n", "Long")))
        .hasMessageThat()
        .isEqualTo("n is null, which does not fit a primitive. Declare it as Long.");
  }
}
