package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.benchmarks.data.Generation;
import dev.cmjoin.benchmarks.paper.UnibenchData;
import dev.cmjoin.benchmarks.paper.XmarkData;
import dev.cmjoin.benchmarks.workload.Kind;
import dev.cmjoin.benchmarks.workload.Query;
import dev.cmjoin.benchmarks.workload.Sheet;
import dev.cmjoin.benchmarks.workload.Suite;
import dev.cmjoin.benchmarks.workload.Tuning;
import dev.cmjoin.benchmarks.workload.Workload;
import java.nio.file.Path;
import java.util.List;

/** From a file to the answer, with nothing loaded before. */
final class ScansWorkload implements Workload<Scans> {
  @Override
  public String name() {
    return "files";
  }

  @Override
  public Suite suite() {
    return Suite.FILES;
  }

  @Override
  public void generate(Generation target) {
    new ShopData(target).writeSales();
    new UnibenchData(target).writeOrders();
    new XmarkData(target).writeAuction();
  }

  @Override
  public Scans load(Path folder, Tuning tuning) {
    return new Scans(folder, tuning);
  }

  @Override
  public List<Sheet> sheets() {
    return List.of();
  }

  @Override
  public List<Query<Scans>> queries() {
    return List.of(
        Query.of(
            "csv",
            Kind.FILE,
            Scans::csv,
            """
            SELECT storeId, sum(amount)
            FROM read_csv('{folder}/sales.csv', header = true, auto_detect = false, columns = {
              saleId: 'integer', customerId: 'integer', productId: 'integer', storeId: 'integer',
              amount: 'integer'})
            GROUP BY storeId
            """),
        Query.of(
            "ndjson",
            Kind.FILE,
            Scans::ndjson,
            """
            SELECT line.brand, sum(line.price) FROM (
              SELECT unnest(orderline) AS line
              FROM read_json('{folder}/orders.ndjson', format = 'newline_delimited', columns = {
                orderline: 'struct(brand text, price decimal(9, 2))[]'}))
            GROUP BY line.brand
            """),
        Query.of("xml", Kind.FILE, Scans::xml, null)
            .withXquery(
                """
                for $item in doc($folder || 'auction.xml')/site/regions/*/item
                let $quantity := xs:integer($item/quantity)
                group by $location := normalize-space($item/location)
                return $location || $tab || sum($quantity)
                """));
  }
}
