package dev.cmjoin.processor.report;

import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.bound.Explanation;
import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.plan.Plan;

/** The part of the page about one query. */
final class QuerySection {
  private final Plan plan;
  private final Html page;

  private QuerySection(Plan plan, Html page) {
    this.plan = plan;
    this.page = page;
  }

  static void write(Plan plan, String code, String anchor, Html page) {
    LogicalQuery query = plan.views().optimised().result();
    Explanation explanation = Explanation.of(query);
    QuerySection section = new QuerySection(plan, page);
    page.open("section", "id", anchor).element("h2", query.method().name() + "()");
    section.text();
    section.figures();
    if (!plan.views().written().views().isEmpty()) {
      ViewsPanel.write(plan.views(), page);
      page.open("article").element("h3", "The rule that gives the result");
      page.element("pre", QueryPrinter.of(query)).close();
    }
    diagramAndProgram(query, explanation, page);
    WitnessPanel.write(query, explanation, page);
    section.plan(code);
    page.close();
  }

  static void diagramAndProgram(LogicalQuery rule, Explanation explanation, Html page) {
    page.open("div", "class", "columns").open("div");
    new Diagram(rule, explanation, page).write();
    page.close().open("div");
    ProgramPanel.write(rule, explanation, page);
    page.close().close();
  }

  private void text() {
    page.open("div", "class", "texts");
    page.open("div").element("h3", "As written");
    page.element("pre", plan.query().method().text().stripIndent().strip()).close();
    page.open("div").element("h3", "With every binding spelled out");
    page.element("pre", QueryPrinter.of(plan.views().written())).close().close();
  }

  private void figures() {
    Bounds bounds = plan.bounds();
    page.open("dl", "class", "figures");
    figure(
        "Result",
        bounds.result(),
        Summary.hasFixedRows(plan)
            ? "a fixed number of rows"
            : plan.query().hasLists() ? "values at most, with those in lists" : "rows at most");
    figure("Shallow result", bounds.shallow(), "on documents of bounded depth");
    figure("Work", plan.totalWorkBound(), Summary.verdict(plan));
    page.open("div").element("dt", "Mode").element("dd", plan.mode().name(), "class", "value");
    page.element(
        "dd",
        "ρ₁ = %s, ρ₂ = %s, ρ₃ = %s, ρ₄ = %s"
            .replace(" = ", "\u00a0=\u00a0")
            .formatted(bounds.rho1(), bounds.rho2(), bounds.rho3(), bounds.rho4()));
    page.close().close();
    page.element(
        "p",
        "Each ρ is a power of N. ρ₃ bounds the matches of all named variables; ρ₂ also tells apart the nodes at which a pattern"
            + " branches, and ρ₁ all nodes; ρ₄ is the largest ρ₁ of a single path. Where ρ₁ is above ρ₃, the plan joins whole paths (PATHS)"
            + " and not single steps (NODES), unless the method forces a mode.",
        "class",
        "note");
    if (!plan.views().strata().isEmpty()) {
      page.element(
          "p",
          "The work is that of the costliest rule, and for a recursive rule that of one round. The mode and each ρ are those of the rule that gives the result."
              + (plan.views().all().anyMatch(view -> view.view().computesValues())
                  ? " Here N also counts the values that a recursion computes."
                  : ""),
          "class",
          "note");
    }
    if (!bounds.exact()) {
      page.element(
          "p",
          "The search was cut short: these bounds hold, but may be too high.",
          "class",
          "note");
    }
  }

  private void figure(String name, Exponent bound, String meaning) {
    page.open("div").element("dt", name).open("dd", "class", "value").power(bound).close();
    page.element("dd", meaning).close();
  }

  private void plan(String code) {
    page.element("h3", "Plan");
    PlanPanel.write(plan, page);
    page.element(
        "p",
        "R(a, b) is the list of the values of b under one value of a, in an index of R. A failed “require” goes on with the next"
            + " value of its loop. The line “values” says whether a variable is held as an id, as the number of a row or node, as an object, or as a scaled long: a decimal without its point.",
        "class",
        "note");
    for (Plan.Variant other : plan.alternatives()) {
      page.element("h3", "Or from " + other.start().name() + other.otherMode());
      page.element(
          "p",
          "This plan has the same bound. A call runs it if the counts of the data and the call's arguments make it clearly cheaper than the first."
              + " The call's QueryProfile gives the estimates.",
          "class",
          "note");
      PlanPanel.write(other.plan(), page);
    }
    page.open("details").element("summary", "Generated code");
    page.element("pre", code.stripTrailing()).close();
  }
}
