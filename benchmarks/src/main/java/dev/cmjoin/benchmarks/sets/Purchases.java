package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.annotations.Unique;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** Orders in JSON whose products have text keys, and a table of products that go together. */
@CmcqRepository
public interface Purchases {
  record Related(String a, String b) {}

  record Bought(String orderId, String asin) {}

  Table<Related> related();

  @Single({"orderId", "personId", "asin"})
  @Unique("orderId")
  Tree orders();

  @Cmcq("Q(count(distinct #o, a, b)) :- $#o[line/asin = a, line/asin = b], related(a, b)")
  long relatedInOneOrder();

  @Cmcq("Q(orderId, asin) :- $[orderId, personId = :who, line/asin]")
  List<Bought> boughtBy(int who);
}
