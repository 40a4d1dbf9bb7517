package shop;

import static com.google.inject.name.Names.named;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.TypeLiteral;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;

final class Injected {
  private Injected() {}

  public static void main(String[] arguments) {
    Injector injector = Guice.createInjector(Injected::bind);
    Shop shop = injector.getInstance(Shop.class);
    Main.check(shop);
    if (injector.getInstance(Shop.class) != shop) {
      throw new AssertionError("The sources were read twice");
    }
  }

  private static void bind(Binder binder) {
    binder.bind(Shop.class).to(ShopImpl.class);
    binder
        .bind(new TypeLiteral<Table<Shop.Person>>() {})
        .annotatedWith(named("persons"))
        .toInstance(Main.PERSONS);
    binder
        .bind(new TypeLiteral<Table<Shop.Link>>() {})
        .annotatedWith(named("knows"))
        .toInstance(Main.KNOWS);
    binder.bind(Tree.class).annotatedWith(named("orders")).toInstance(Main.ORDERS);
    binder.bind(Tree.class).annotatedWith(named("catalogue")).toInstance(Main.CATALOGUE);
  }
}
