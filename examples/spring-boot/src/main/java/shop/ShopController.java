package shop;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class ShopController {
  private final Shop shop;

  ShopController(Shop shop) {
    this.shop = shop;
  }

  @GetMapping("/purchases")
  List<Shop.Purchase> purchases(@RequestParam String country) {
    return shop.purchasesIn(country);
  }

  @GetMapping("/revenue")
  List<Shop.Revenue> revenue() {
    return shop.revenue();
  }
}
