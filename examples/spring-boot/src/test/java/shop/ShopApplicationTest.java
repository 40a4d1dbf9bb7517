package shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.web.client.RestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class ShopApplicationTest {
  @LocalServerPort int port;

  @Test
  void listsEachPurchaseInACountryOnce() {
    assertThat(get("/purchases?country=FI"))
        .isEqualToIgnoringWhitespace(
            """
            [{"customer": "Aino", "product": "kettle"},
             {"customer": "Aino", "product": "tea"},
             {"customer": "Eero", "product": "tea"}]
            """);
  }

  @Test
  void countryWithoutOrdersHasNoPurchases() {
    assertThat(get("/purchases?country=SG")).isEqualTo("[]");
  }

  @Test
  void sumsEveryLine() {
    assertThat(get("/revenue"))
        .isEqualToIgnoringWhitespace(
            """
            [{"country": "PT", "total": 74.95}, {"country": "FI", "total": 52.65}]
            """);
  }

  private String get(String path) {
    return RestClient.create("http://127.0.0.1:" + port)
        .get()
        .uri(path)
        .retrieve()
        .body(String.class);
  }
}
