package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.index.Axis;
import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.index.Relation;
import dev.cmjoin.runtime.index.Trie;
import dev.cmjoin.runtime.load.Column;
import dev.cmjoin.runtime.load.Domain;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.runtime.load.Step;
import dev.cmjoin.runtime.load.TableStore;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One query method of a built repository. A generated subclass says in its fields what to load and
 * index, and holds the loops.
 */
public abstract class Query {
  final Settings settings;
  final String name;
  private final Loader loader;
  private final Indexes indexes;
  private final String bound;
  private final String loops;
  private final List<Rows> inputs = new ArrayList<>();
  private final List<Index<Trie>> tries = new ArrayList<>();

  /**
   * Describes a method.
   *
   * @param bound its result has at most N to this power rows
   * @param loops the variables of its loops, in the order of their numbers, apart by blanks; one
   *     that holds a blank is in backticks
   */
  protected Query(Loader loader, Indexes indexes, String name, String bound, String loops) {
    this.settings = loader.settings();
    this.loader = loader;
    this.indexes = indexes;
    this.name = name;
    this.bound = bound;
    this.loops = loops;
  }

  /** Ids for the values of a variable. */
  protected final <T> Domain<T> domain(ValueType<T> type) {
    return loader.domain(type);
  }

  /** A table that the query reads. */
  protected final TableStore<?> table(String source) {
    return reads(loader.table(source));
  }

  /** The documents of a tree that the query reads. */
  protected final Step documents(String source) {
    return reads(loader.tree(source).documents());
  }

  /** A step along a child axis. */
  protected final Step child(Step parent, String test) {
    return reads(parent.child(test));
  }

  /** A step along a descendant axis. */
  protected final Step descendant(Step ancestor, String test) {
    return reads(ancestor.descendant(test));
  }

  /** The trie of a relation, with one level for each of these columns. */
  protected final Index<Trie> trie(Relation relation, Column... columns) {
    Index<Trie> trie = indexes.trie(relation, columns);
    tries.add(trie);
    return trie;
  }

  /** The axis that leads to a descendant step. */
  protected final Index<Axis> axis(Step step) {
    return indexes.axis(step);
  }

  /** The rows that a join emits. */
  protected final <R extends @Nullable Object, W extends RowWorker<R>> Answer<R> rows(
      Function<Call, W> workers, Consumer<W> join) {
    return new EmittedRows<>(this, workers, join);
  }

  /** The rows of the table that these joins fill, one after the other. */
  protected final <R extends @Nullable Object, W extends TableWorker<R>> Answer<R> tabulated(
      Function<Call, W> workers, List<Consumer<W>> joins) {
    return new TabulatedRows<>(this, workers, joins);
  }

  /** Whether a join finds a match. */
  protected final <W extends Worker> boolean exists(Function<Call, W> workers, Consumer<W> join) {
    Call call = new Call(this, Long.MAX_VALUE);
    Crew<W> crew = new Crew<>(call, workers);
    boolean found = !crew.run(join, settings.parallelism());
    call.report(crew.workers(), found ? 1 : 0);
    return found;
  }

  /** The number after {@code limit}, if it is one. */
  protected final long checkLimit(@Nullable Number rows) {
    if (rows == null || rows.longValue() < 0) {
      throw failure("was given the limit " + rows + ". Pass 0 or more.");
    }
    return rows.longValue();
  }

  private <T extends Rows> T reads(T input) {
    inputs.add(input);
    return input;
  }

  List<Index<Trie>> unbuiltTries() {
    for (Index<Trie> trie : tries) {
      if (trie.ifBuilt() == null) {
        return tries.stream().filter(each -> each.ifBuilt() == null).distinct().toList();
      }
    }
    return List.of();
  }

  List<String> loopNames() {
    return Pattern.compile("`[^`]*`|[^ ]+")
        .matcher(loops)
        .results()
        .map(name -> name.group().replace("`", ""))
        .toList();
  }

  long largestInput() {
    return inputs.stream().mapToLong(Rows::size).max().orElse(0);
  }

  double exponent() {
    int slash = bound.indexOf('/');
    return slash < 0
        ? Double.parseDouble(bound)
        : Double.parseDouble(bound.substring(0, slash))
            / Double.parseDouble(bound.substring(slash + 1));
  }

  CmjoinException failure(String what) {
    return new CmjoinException(name + "() " + what);
  }

  CmjoinException overRowLimit() {
    return failure(
        String.format(
            Locale.ROOT,
            "would hold more rows than the row limit of %,d. Its bound is N^%s, and N is %,d here. Narrow the query, return a Stream, or raise rowLimit on the builder.",
            settings.rowLimit(),
            bound.contains("/") ? "(" + bound + ")" : bound,
            largestInput()));
  }

  CmjoinException overOneRow() {
    return failure("has more than one row. Return a List, or add `limit 1`.");
  }
}
