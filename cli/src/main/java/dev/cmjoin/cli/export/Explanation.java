package dev.cmjoin.cli.export;

import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Repository;
import dev.cmjoin.processor.core.CompiledQuery;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.report.HtmlReport;
import dev.cmjoin.processor.report.Summary;
import java.util.List;
import java.util.Set;

/** A query's bounds and plan, as text and as a page. */
public final class Explanation {
  private Explanation() {}

  public static String text(CompiledQuery query) {
    Plan plan = query.plan().orElseThrow();
    return String.join("\n", Summary.of(plan)) + "\n\n" + plan.toString().stripTrailing();
  }

  public static String html(CompiledQuery query) {
    Repository repository =
        new Repository(
            JavaType.named("", "Query"),
            true,
            false,
            query.catalog(),
            List.of(query.method()),
            Set.of());
    return HtmlReport.of(
        repository,
        List.of(query.plan().orElseThrow()),
        List.of(query.java(JavaType.named("", "GeneratedQuery"))));
  }
}
