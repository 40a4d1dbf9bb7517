package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.index.Relation;
import dev.cmjoin.runtime.index.trie.Axis;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.join.choice.Estimate;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.QueryInfo;
import dev.cmjoin.runtime.join.worker.Worker;
import dev.cmjoin.runtime.join.worker.WorkerPool;
import dev.cmjoin.runtime.load.Domain;
import dev.cmjoin.runtime.load.IdColumn;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.load.TableStore;
import dev.cmjoin.runtime.value.ValueType;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One query method of a built repository. A generated subclass says in its fields what to load and
 * index, and holds the loops.
 */
public abstract class Query {
  private final QueryInfo info;
  private final Loader loader;
  private final Indexes indexes;

  /** For the last three arguments, see the constructor of {@link QueryInfo}. */
  protected Query(
      Loader loader, Indexes indexes, String name, String resultExponent, String loopVariables) {
    this.loader = loader;
    this.indexes = indexes;
    info = new QueryInfo(loader.settings(), indexes, name, resultExponent, loopVariables);
  }

  /** Makes the collector of one dictionary, which gives ids to a variable's values. */
  protected final <T> Domain<T> domain(ValueType<T> type) {
    return loader.domain(type);
  }

  /** A table that the query reads. */
  protected final TableStore<?> table(String source) {
    return info.reads(loader.table(source));
  }

  /** The documents of a tree that the query reads. */
  protected final Step documents(String source) {
    return info.reads(loader.tree(source).documents());
  }

  /** A step along a child axis. */
  protected final Step child(Step parent, String test) {
    return info.reads(parent.child(test));
  }

  /** A step along a descendant axis. */
  protected final Step descendant(Step ancestor, String test) {
    return info.reads(ancestor.descendant(test));
  }

  /** The trie of a relation, with one level for each of these columns. */
  protected final Index<Trie> trie(Relation relation, IdColumn... columns) {
    return info.uses(indexes.trie(relation, columns));
  }

  /** The axis that leads to a descendant step. */
  protected final Index<Axis> axis(Step step) {
    return indexes.axis(step);
  }

  /** Begins to estimate its plan, whose first loop is over this variable. */
  protected final Estimate estimateFrom(String start) {
    return new Estimate(indexes, start);
  }

  /** The rows that a join emits. */
  protected final <R extends @Nullable Object, W extends RowWorker<R>> Answer<R> rows(
      Function<Call, W> workers, Consumer<W> join) {
    return new EmittedRows<>(info, workers, join);
  }

  /** The result of a query that groups or sorts: the joins run in turn and fill one table. */
  protected final <R extends @Nullable Object, W extends TableWorker<R>> Answer<R> tabulated(
      Function<Call, W> workers, List<Consumer<W>> joins) {
    return new TabulatedRows<>(info, workers, joins);
  }

  /** Whether a join finds a match. */
  protected final <W extends Worker> boolean exists(Function<Call, W> workers, Consumer<W> join) {
    Call call = new Call(info, Long.MAX_VALUE);
    WorkerPool<W> pool = new WorkerPool<>(call, workers);
    boolean found = !pool.run(join, info.settings().parallelism());
    call.report(pool.workers(), found ? 1 : 0);
    return found;
  }

  /** Returns the argument of {@code limit}, and throws if it is null or negative. */
  protected final long checkLimit(@Nullable Number rows) {
    return Values.limit(rows, info.name());
  }

  /** Keeps the rows of this query, which is the method of that name, once they are computed. */
  protected final <R> Supplier<Answer<R>> materialize(String method, Supplier<Answer<R>> answer) {
    Index<List<R>> rows = indexes.materialize(method, () -> answer.get().toList());
    return () -> new KeptRows<>(info, rows);
  }

  /** The kept rows of another method. */
  protected final Index<? extends List<?>> materialized(String method) {
    return indexes.materialized(method);
  }
}
