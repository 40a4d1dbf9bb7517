package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.runtime.Table;
import java.util.List;
import lombok.Builder;
import lombok.With;
import lombok.val;

final class Main {
  @Builder
  @With
  record Person(@Key long id, String name) {}

  @CmcqRepository
  interface Shop {
    Table<Person> persons();

    @Cmcq("Q(id, name) :- persons[id, name], id > 1")
    Person latest();
  }

  public static void main(String[] arguments) {
    val ada = Person.builder().id(1).name("Ada").build();
    Shop shop = Main_ShopImpl.builder().persons(Table.of(List.of(ada, ada.withId(2)))).build();
    if (!shop.latest().equals(ada.withId(2))) {
      throw new AssertionError(shop.latest());
    }
  }
}
