package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.join.choice.PlanChoice;
import dev.cmjoin.runtime.join.worker.Call;
import dev.cmjoin.runtime.join.worker.QueryInfo;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of one call of a query. Nothing runs until it is asked for in one of the shapes that a
 * query method can return.
 *
 * @param <R> the row
 */
public abstract class Answer<R extends @Nullable Object> {
  final QueryInfo query;
  long limit = Long.MAX_VALUE;

  /** Whether the caller gets all rows at once, so that their lists add up against the row limit. */
  private boolean holdsAllRows;

  private @Nullable Call call;
  private @Nullable PlanChoice choice;

  Answer(QueryInfo query) {
    this.query = query;
  }

  /** Keeps only the first rows. */
  public final Answer<R> limit(@Nullable Number rows) {
    limit = Values.limit(rows, query.name());
    return this;
  }

  /** Notes, for the profile, why its plan was taken. */
  public final Answer<R> chosenBy(PlanChoice taken) {
    choice = taken;
    return this;
  }

  /** All rows, in a new mutable list. */
  public final List<R> toList() {
    return hold(query.settings().rowLimit(), query::overRowLimit);
  }

  /** All rows, in a new mutable set that keeps their order. */
  public final Set<R> toSet() {
    return new LinkedHashSet<>(toList());
  }

  /** The only row, or empty if there is none or it is null. Throws if there are several. */
  public final Optional<R> optional() {
    List<R> rows = hold(1, query::overOneRow);
    return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.get(0));
  }

  /** The only row. */
  public final R one() {
    List<R> rows = hold(1, query::overOneRow);
    if (rows.isEmpty()) {
      throw query.failure("has no row. Return an Optional if that can happen.");
    }
    return rows.get(0);
  }

  /** Gives each row to the consumer, on the calling thread. */
  public abstract void forEach(Consumer<? super R> consumer);

  /** The rows, worked out as they are asked for. */
  public abstract Stream<R> stream();

  abstract List<R> collect(long most, Supplier<CmjoinException> tooMany);

  final Call newCall() {
    call = new Call(query, limit, holdsAllRows);
    call.follows(choice);
    return call;
  }

  private List<R> hold(long most, Supplier<CmjoinException> tooMany) {
    holdsAllRows = true;
    List<R> rows = collect(most, tooMany);
    if (call != null) {
      // The rows themselves count together with what their lists hold.
      call.holdNested(rows.size());
    }
    return rows;
  }
}
