package dev.cmjoin.benchmarks.sets;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Table;

/** Counts of small patterns in a directed graph. */
@CmcqRepository
public interface Graph {
  record Edge(int src, int dst) {}

  Table<Edge> E();

  @Cmcq("Q(count(distinct a, b, c)) :- E(a, b), E(b, c), E(a, c)")
  long triangles();

  @Cmcq("Q(count(distinct a, b, c, d)) :- E(a, b), E(a, c), E(a, d), E(b, c), E(b, d), E(c, d)")
  long cliques();

  @Cmcq("Q(count(distinct a, b, c, d)) :- E(a, b), E(a, c), E(b, c), E(b, d), E(c, d)")
  long diamonds();

  @Cmcq("Q(count(distinct a, b, c, d)) :- E(a, b), E(b, c), E(c, d), E(a, d)")
  long cycles();

  @Cmcq("Q(count(distinct a, b, c, d, e)) :- E(a, b), E(b, c), E(c, d), E(d, e)")
  long paths();
}
