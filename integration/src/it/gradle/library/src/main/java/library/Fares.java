package library;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.runtime.Tree;

public interface Fares {
  Tree fares();

  @Cmcq("Q() :- $fares[from = :from, to = :to]")
  boolean hasFare(long from, long to);
}
