package shop;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Node;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

final class Main {
  static final Table<Shop.Person> PERSONS =
      Table.csv(
          Input.text(
              """
              id,Full name,tier,since
              1,Ada,GOLD,2018-03-01
              2,Bo,SILVER,2021-07-15
              3,Cy,GOLD,2019-11-30
              """));
  static final Table<Shop.Link> KNOWS =
      Table.of(List.of(new Shop.Link(1, 2), new Shop.Link(2, 3), new Shop.Link(1, 3)));
  static final Tree ORDERS =
      Tree.json(
          Input.text(
              """
              {"person": 1, "line": [{"asin": "A", "price": 12.5}, {"asin": "B", "price": 3}]}
              {"person": 2, "line": {"asin": "B", "price": 2.5}}
              """));
  static final Tree CATALOGUE =
      Tree.xml(
          Input.text(
              """
              <section name="all">
                <section name="tools"><item asin="A"><title>Anvil</title></item></section>
                <item asin="B"><title>Bolt</title></item>
              </section>
              """));

  private Main() {}

  public static void main(String[] arguments) {
    check(
        ShopImpl.builder()
            .persons(PERSONS)
            .knows(KNOWS)
            .orders(ORDERS)
            .catalogue(CATALOGUE)
            .build());
  }

  static void check(Shop shop) {
    expect(
        "[Purchase[name=Ada, asin=B], Purchase[name=Ada, asin=A]]", shop.purchases(Shop.Tier.GOLD));
    expect("[Spending[name=Ada, total=15.5, lines=2]]", shop.spending(1));
    expect("Prices[lowest=2.5, mean=6.0]", shop.prices());
    expect("1", shop.triangles());
    expect("[Cy]", shop.idle());
    expect(
        "[Purchase[name=Ada, asin=A], Purchase[name=Cy, asin=null]]",
        shop.firstPurchases(Set.of(1L, 3L)).toList());
    expect("Optional[Anvil]", shop.item("all", "A").map(Node::value));
    expect("[true, false]", List.of(shop.introduces(1, 3), shop.introduces(2, 1)));
    List<String> labels = new ArrayList<>();
    shop.dearLabels(labels::add);
    expect("[<Anvil>]", labels);
    System.out.println("All answers are right on Java " + Runtime.version().feature() + ".");
  }

  private static void expect(String wanted, Object answer) {
    if (!wanted.equals(answer.toString())) {
      throw new AssertionError("Wanted " + wanted + ", got " + answer);
    }
  }
}
