package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.runtime.Table;
import java.util.List;

interface Combinations {
  Table<Road> roads();

  @Cmcq("Q(a, b) :- roads[from = a], roads[to = b]")
  List<Road> all();
}
