package shop;

import dev.cmjoin.runtime.Input;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import javax.sql.DataSource;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.Resource;

/** Spring finds the generated {@code ShopImpl}, and gives it the bean named after each source. */
@SpringBootApplication
public class ShopApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(ShopApplication.class, arguments);
  }

  /** The repository reads its sources when it is made, so the table has to be filled by then. */
  @Bean
  @DependsOnDatabaseInitialization
  Table<Shop.Customer> customers(DataSource database) {
    return Table.jdbc(database, "SELECT id, full_name, country FROM customers");
  }

  @Bean
  Tree orders(@Value("${shop.orders}") Resource orders) {
    return Tree.json(Input.stream(orders.getDescription(), orders::getInputStream));
  }
}
