package dev.cmjoin.processor.report;

import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.ViewPlan;
import java.util.ArrayList;
import java.util.List;

/** A query's report in plain text, for Javadoc and for the note of {@code -Acmjoin.explain}. */
public final class Summary {
  private Summary() {}

  /** The query as {@link QueryPrinter} prints it, an empty line, and its bounds and plan. */
  public static List<String> of(Plan plan) {
    Bounds bounds = plan.bounds();
    List<String> lines = new ArrayList<>(QueryPrinter.of(plan.views().written()).lines().toList());
    lines.add("");
    lines.add("Result:  " + (hasFixedRows(plan) ? "a fixed number of rows" : result(plan)));
    lines.add("Work:    " + plan.totalWorkBound().asPower() + ", " + verdict(plan));
    lines.add(
        "Bounds:  rho1 = %s, rho2 = %s, rho3 = %s, rho4 = %s%s"
            .formatted(
                bounds.rho1(),
                bounds.rho2(),
                bounds.rho3(),
                bounds.rho4(),
                bounds.exact() ? "" : " (upper bounds: the search was cut short)"));
    addAll("Views:   ", plan.views().all().map(Summary::describe).toList(), lines);
    lines.add("Mode:    " + plan.mode());
    lines.add("Order:   " + (plan.order().isEmpty() ? "none" : String.join(", ", plan.order())));
    addAll(
        "Or:      ",
        plan.alternatives().stream()
            .map(other -> String.join(", ", other.plan().order()) + other.otherMode())
            .toList(),
        lines);
    addAll("Where:   ", new ConditionLayout(plan.query()).temporaries(), lines);
    addAll("Indexes: ", plan.indexes().isEmpty() ? List.of("none") : plan.indexes(), lines);
    return lines;
  }

  /** Such as {@code Reach, recursive, at most N^2 rows}. */
  static String describe(ViewPlan view) {
    return view.view().name()
        + (view.isRecursive() ? ", recursive" : "")
        + (view.view().isKept() ? ", kept" : "")
        + (view.view().schema().traits().rows().equals(Exponent.ZERO)
            ? ", a fixed number of rows"
            : ", at most " + view.view().schema().traits().rows().asPower() + " rows")
        + (view.view().computesValues() ? ", where N also counts the values that it computes" : "");
  }

  private static void addAll(String label, List<String> items, List<String> lines) {
    String start = label;
    for (String line : items.stream().flatMap(String::lines).toList()) {
      lines.add(start + line);
      start = " ".repeat(label.length());
    }
  }

  /** A view of exponent 0 may still have several rows, as a union of constants does. */
  static boolean hasFixedRows(Plan plan) {
    return plan.bounds().result().equals(Exponent.ZERO) && !plan.views().strata().isEmpty();
  }

  private static String result(Plan plan) {
    Bounds bounds = plan.bounds();
    String rows = "at most " + bounds.result().asPower();
    return rows
        + (bounds.result().equals(Exponent.ZERO)
            ? " row"
            : plan.query().hasLists() ? " values" : " rows")
        + (bounds.result().exceeds(bounds.shallow())
            ? ", and " + bounds.shallow().asPower() + " on documents of bounded depth"
            : "");
  }

  /** Whether the work is optimal, and what forcing the plan has done to it. */
  static String verdict(Plan plan) {
    String verdict = plan.optimal() ? "worst-case optimal" : "not worst-case optimal";
    Exponent unforced = plan.unforcedWorkBound();
    if (unforced == null) {
      return verdict;
    }
    return unforced.equals(plan.workBound())
        ? verdict + "; the same without the forced mode or order"
        : verdict + "; " + unforced.asPower() + " without the forced mode or order";
  }
}
