package dev.cmjoin.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypesTest extends Commands {
  @Test
  void columnsAndStepsAreTypedByTheirUse() throws IOException {
    assertThat(
            quiet(
                "Q(name, sum(price * qty) as spent) :- people[id, name], $orders[customer = id, line[sku, qty]], $stock//item[@sku, price] order by spent desc",
                people(),
                orders(),
                stock()))
        .isEqualTo("name,spent\nBo,25.00\nAnn,17.00\n");
    assertThat(quiet("Q(age) :- people[age > 0] order by age", people()))
        .isEqualTo("age\n9\n10\n41\n");
  }

  @Test
  void whatNothingTypesIsText() throws IOException {
    String[] files = {file("a.csv", "code\n007\n"), file("b.json", "{\"code\": 7}")};
    assertThat(quiet("Q(code) :- a[code], $b/code", files[0], files[1])).isEqualTo("code\n");
    assertThat(quiet("--type", "code=long", "Q(code) :- a[code], $b/code", files[0], files[1]))
        .isEqualTo("code\n7\n");
    assertThat(quiet("--type", "a.code=int", "Q(x) :- a(x), $b/code = x", files[0], files[1]))
        .isEqualTo("x\n7\n");
  }

  @Test
  void aColumnHasOneTypeInAllRules() throws IOException {
    assertThat(
            quiet(
                "Old(age) :- people[age > 9]; Q(a, b) :- people[age = a], people[age = b], a < b, not Old(a) order by b",
                people()))
        .isEqualTo("a,b\n9,10\n9,41\n");
    assertThat(failure(1, "Q(a + 1, year(b)) :- people[age = a], people[age = b]", people()))
        .contains("people.age");
  }

  @Test
  void orderingNumbersAsTextGetsANote() throws IOException {
    for (String query :
        List.of(
            "Q(name) :- people[name, age] order by age limit 1",
            "Q(max(age)) :- people[age]",
            "Q(list(age order by age)) :- people[age]",
            "V(age) :- people[age]; V(age) :- $orders/line/qty = age; Q(age) :- V(age) order by age")) {
      assertThat(run(query, people(), orders()).err())
          .containsMatch("^note: `age` .*look like numbers.*--type age=decimal");
    }
    assertThat(quiet("Q(name) :- people[name] order by name", people())).contains("Ann");
    assertThat(quiet("-t", "age=text", "Q(age) :- people[age] order by age", people()))
        .isEqualTo("age\n10\n41\n9\n");
  }

  @Test
  void comparingWhatNothingTypesIsRefused() throws IOException {
    assertThat(failure(1, "-p", "least=10", "Q(name) :- people[name, age >= :least]", people()))
        .contains("--type age=decimal");
  }

  @Test
  void parametersAreTypedByTheirUse() throws IOException {
    assertThat(
            quiet(
                "-p",
                "least=10",
                "-t",
                "age=int",
                "-p",
                "n=1",
                "-p",
                "towns=Oslo",
                "-p",
                "towns=Rome",
                "-p",
                "rate=1.5",
                "Q(name, age * :rate as x) :- people[name, age >= :least, homeTown in :towns] order by name limit :n",
                people()))
        .isEqualTo("name,x\nCy,61.5\n");
    assertThat(failure(2, "-p", "n=many", "Q(name) :- people[name] limit :n", people()))
        .contains("\"many\"");
    assertThat(failure(1, "Q(name) :- people[name, id = :id]", people()))
        .contains("--param id=VALUE");
  }

  @Test
  void aFlagThatNamesNothingIsAWrongCall() throws IOException {
    assertThat(failure(2, "-t", "aeg=int", "Q(age) :- people[age]", people()))
        .contains("Did you mean `age`?");
    assertThat(failure(2, "-t", "age=lnog", "Q(age) :- people[age]", people()))
        .contains("Did you mean `long`?");
    assertThat(failure(2, "-p", "x=1", "Q(age) :- people[age]", people())).contains("never uses");
  }
}
