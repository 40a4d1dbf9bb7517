package dev.cmjoin.processor.distribute;

import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.plan.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * How all rules of a query run on many machines.
 *
 * @param strata each cycle, and each other view, after those that it reads
 */
public record DistributedQuery(List<List<DistributedView>> strata, DistributedHead result) {
  /** Divides a planned query. */
  public static DistributedQuery of(Plan plan) {
    LogicalProgram program = plan.views().optimised();
    IntSupplier stages = new AtomicInteger()::incrementAndGet;
    LogicalQuery last = DistributedView.onTables(program.result(), List.of(), 0);
    boolean isPlanned =
        !last.hasLists() && LogicalProgram.readBy(List.of(program.result())).isEmpty();
    DistributedQuery query =
        new DistributedQuery(
            List.of(),
            isPlanned
                ? DistributedHead.of(Distribution.of(plan, stages))
                : DistributedHead.ofResult(last, stages));
    // From the result down, since a stage drops an optional view of which nothing is read.
    List<List<String>> strata = program.strata();
    for (int at = strata.size() - 1; at >= 0; at--) {
      List<String> stratum = strata.get(at);
      if (stratum.stream().anyMatch(query::reads)) {
        List<String> cycle = program.isRecursive(stratum) ? stratum : List.of();
        query =
            query.after(
                stratum.stream()
                    .map(name -> DistributedView.of(program.view(name), cycle, stages))
                    .toList());
      }
    }
    return query;
  }

  /** The rules of the views, and then those of the result and its lists. */
  public Stream<Distribution> rules() {
    return Stream.concat(
        strata.stream()
            .flatMap(List::stream)
            .flatMap(view -> view.rules().stream())
            .map(DistributedView.Rule::distribution),
        result.rules());
  }

  /** The sources and the tables of views that the rules read, by name. */
  public Map<String, SourceSchema> tables() {
    Map<String, SourceSchema> tables = new LinkedHashMap<>();
    rules()
        .flatMap(rule -> rule.feeds().stream())
        .forEach(feed -> tables.putIfAbsent(feed.source().name(), feed.source()));
    return tables;
  }

  /** The names of a table's columns that the rules read, perhaps with repeats. */
  public Stream<String> columnsOf(SourceSchema source) {
    return rules()
        .flatMap(rule -> rule.plan().query().tables())
        .filter(table -> table.source().equals(source))
        .flatMap(table -> table.bindings().stream())
        .map(binding -> binding.column().name());
  }

  private boolean reads(String view) {
    return tables().containsKey(DistributedView.tableName(view, ViewTraits.Reading.COMPLETE));
  }

  private DistributedQuery after(List<DistributedView> stratum) {
    return new DistributedQuery(
        Stream.concat(Stream.of(stratum), strata.stream()).toList(), result);
  }
}
