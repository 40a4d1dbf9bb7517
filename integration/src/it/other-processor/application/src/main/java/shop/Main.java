package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Table;
import java.util.List;

final class Main {
  @CmcqRepository
  interface Shop {
    Table<Person> persons();

    @Cmcq("Q(city, count(name)) :- persons(name, city)")
    List<Census> census();
  }

  public static void main(String[] arguments) {
    List<Person> persons = List.of(new Person("Ada", "Oslo"), new Person("Bo", "Oslo"));
    List<Census> census = Main_ShopImpl.builder().persons(Table.of(persons)).build().census();
    if (!census.equals(List.of(new Census("Oslo", 2)))) {
      throw new AssertionError(census);
    }
  }
}
