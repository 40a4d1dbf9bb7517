package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/**
 * Baskets {@code a} with lines {@code b} and {@code c}, and a table of products that go together.
 */
@CmcqRepository
public interface Baskets {
  record Pair(int b, int c) {}

  Table<Pair> R();

  Tree baskets();

  @Cmcq("Q(count(distinct #a, b, c)) :- //a#a[b]/c, R(b, c)")
  long matches();

  @Cmcq("Q(b, c) :- //a[b]/c, R(b, c)")
  List<Pair> pairs();
}
