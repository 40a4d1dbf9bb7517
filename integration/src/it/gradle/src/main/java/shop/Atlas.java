package shop;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.annotations.Sample;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.List;

/** Needs what a class file lacks: a parameter's name, and a suppressed warning. */
@CmcqRepository
interface Atlas {
  Table<Road> roads();

  @Sample("towns.json")
  Tree towns();

  @Cmcq("Q(name) :- roads(:start, id), $towns[id, name]")
  List<String> next(long start);

  @Cmcq("Q(name) :- roads(start, id), start in :starts, $towns[id, name]")
  List<String> next(List<Long> starts);

  @SuppressWarnings("cmjoin:cross-product")
  @Cmcq("Q(a, b) :- roads[from = a], roads[to = b]")
  List<Road> imaginable();
}
