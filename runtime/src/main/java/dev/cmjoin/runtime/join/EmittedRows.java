package dev.cmjoin.runtime.join;

import dev.cmjoin.runtime.CmjoinException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The rows of a join that needs no grouping or sorting, as its loops find them. */
final class EmittedRows<R extends @Nullable Object, W extends RowWorker<R>> extends Answer<R> {
  private final Function<Call, W> workers;
  private final Consumer<W> join;

  EmittedRows(Query query, Function<Call, W> workers, Consumer<W> join) {
    super(query);
    this.workers = workers;
    this.join = join;
  }

  @Override
  List<R> collect(long most, Supplier<CmjoinException> tooMany) {
    if (limit < Long.MAX_VALUE) {
      List<R> rows = new ArrayList<>();
      forEach(
          row -> {
            if (rows.size() == most) {
              throw tooMany.get();
            }
            rows.add(row);
          });
      return rows;
    }
    Call call = new Call(query, limit);
    RowBlocks<R> blocks = new RowBlocks<>(most, tooMany);
    Crew<W> crew =
        new Crew<>(
            call,
            owner -> {
              W worker = workers.apply(owner);
              worker.collectIn(blocks);
              return worker;
            });
    crew.run(join, query.settings.parallelism());
    List<R> rows = blocks.toList();
    call.report(crew.workers(), rows.size());
    return rows;
  }

  @Override
  public void forEach(Consumer<? super R> consumer) {
    SerialRun<R, W> run = new SerialRun<>(new Call(query, limit), workers, join);
    run.proceed(consumer::accept);
    run.report();
  }

  @Override
  public Stream<R> stream() {
    LazyRows<R> rows = new LazyRows<>(new SerialRun<>(new Call(query, limit), workers, join));
    return StreamSupport.stream(rows, false).onClose(rows::close);
  }
}
