package dev.cmjoin.processor.oracle;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a rule in one of its many spellings. */
public final class RuleText {
  private final Dice dice;
  private final List<String> variableMentions = new ArrayList<>();
  private final List<String> siteNames = new ArrayList<>();

  private RuleText(Rule rule, Dice dice) {
    this.dice = dice;
    rule.head().forEach(out -> out.arguments().forEach(this::note));
    for (Atom atom : rule.body()) {
      if (atom instanceof Atom.Rows rows) {
        rows.columns().forEach(conds -> conds.forEach(cond -> note(cond.term())));
        rows.table().columns().forEach(column -> siteNames.add(column.name()));
      } else if (atom instanceof Atom.Pattern pattern) {
        for (Twig twig : pattern.top().withBranches().toList()) {
          twig.conds().forEach(cond -> note(cond.term()));
          siteNames.add(twig.test().replace("@", ""));
        }
      }
    }
  }

  public static String of(Rule rule, Dice dice) {
    RuleText text = new RuleText(rule, dice);
    return "Q(%s) :- %s%s%s"
        .formatted(
            join(rule.head(), Out::toString),
            join(text.reordered(rule.body()), text::atom),
            rule.orderBy().isEmpty()
                ? ""
                : " order by "
                    + join(
                        rule.orderBy(),
                        k -> rule.head().get(k.out()) + (k.descending() ? " desc" : "")),
            rule.limit() == null ? "" : " limit " + term(rule.limit()));
  }

  private void note(Term term) {
    if (term instanceof Term.Var variable) {
      variableMentions.add(variable.name());
    }
  }

  /** In any order, except that a node is named before it is used. */
  private List<Atom> reordered(List<Atom> body) {
    List<Atom> atoms = new ArrayList<>();
    for (Atom atom : body) {
      boolean usesNode =
          (atom instanceof Atom.Pattern pattern && pattern.from() != null)
              || (atom instanceof Atom.Compare compare && compare.left().isNode());
      atoms.add(usesNode || dice.percent(50) ? atoms.size() : dice.below(atoms.size() + 1), atom);
    }
    return atoms;
  }

  private String atom(Atom atom) {
    String keyword =
        switch (atom.role()) {
          case REQUIRED -> "";
          case OPTIONAL -> "optional ";
          case NEGATED -> "not ";
        };
    if (atom instanceof Atom.Rows rows) {
      return keyword + table(rows);
    }
    if (atom instanceof Atom.Pattern pattern) {
      String start = pattern.from() == null ? "$" + pattern.tree().name() : pattern.from().name();
      return keyword + step(start, pattern.top());
    }
    if (atom instanceof Atom.Compare compare) {
      return compare.left().name() + cond(compare.cond());
    }
    return keyword + term(((Atom.Filter) atom).call());
  }

  private String table(Atom.Rows atom) {
    List<String> named = new ArrayList<>();
    for (int i = 0; i < atom.columns().size(); i++) {
      String column = atom.table().columns().get(i).name();
      for (Cond cond : atom.columns().get(i)) {
        named.add(bindsOwnName(column, cond) ? column : column + cond(cond));
      }
    }
    boolean positional =
        atom.columns().stream()
            .allMatch(c -> c.isEmpty() || (c.size() == 1 && c.get(0).isEquality()));
    return atom.table().name()
        + (named.isEmpty() || (positional && dice.percent(70))
            ? "(" + join(atom.columns(), c -> c.isEmpty() ? "_" : term(c.get(0).term())) + ")"
            : "[" + String.join(", ", dice.shuffled(named)) + "]");
  }

  /** A name that stands nowhere else would only ask for the step to exist. */
  private boolean bindsOwnName(String site, Cond cond) {
    return cond.isEquality()
        && cond.term() instanceof Term.Var variable
        && variable.name().equals(site)
        && Collections.frequency(variableMentions, site) > 1;
  }

  private String step(String test, Twig twig) {
    List<Twig> branches = dice.shuffled(twig.branches());
    List<Cond> conds = new ArrayList<>(twig.conds());
    boolean top = twig.test().equals(DataNode.DOCUMENT);
    String end = "";
    if (!branches.isEmpty() && branches.get(0).role() != Role.NEGATED && dice.percent(60)) {
      Twig next = branches.remove(0);
      end = (next.descendant() ? "//" : "/") + step(next.test(), next);
    } else if (!top && branches.isEmpty() && twig.node() == null && conds.size() < 2) {
      end = leafEnd(test.replace("@", ""), conds);
      conds.clear();
    } else if (!top && !conds.isEmpty() && dice.percent(70)) {
      end = cond(conds.remove(0));
    }
    List<String> filters = new ArrayList<>();
    branches.forEach(branch -> filters.add(branch(branch)));
    conds.forEach(cond -> filters.add("." + cond(cond)));
    return test
        + (twig.node() == null ? "" : twig.node().name())
        + (twig.index() == 0
            ? ""
            : twig.index() == Twig.LAST ? "[last()]" : "[" + twig.index() + "]")
        + (filters.isEmpty()
            ? ""
            : "[" + String.join(dice.percent(80) ? ", " : "][", filters) + "]")
        + (twig.role() == Role.OPTIONAL ? "?" : "")
        + end;
  }

  /** A bare leaf binds its own name, so it is left bare only where that is meant or harmless. */
  private String leafEnd(String name, List<Cond> conds) {
    if (conds.isEmpty()) {
      return Collections.frequency(siteNames, name) == 1 ? "" : " = _";
    }
    return bindsOwnName(name, conds.get(0)) ? "" : cond(conds.get(0));
  }

  private String branch(Twig twig) {
    return (twig.role() == Role.NEGATED ? "not " : "")
        + (dice.percent(20) ? (twig.descendant() ? ".//" : "./") : twig.descendant() ? "//" : "")
        + step(twig.test(), twig);
  }

  private static String cond(Cond cond) {
    return " " + cond.operator() + " " + term(cond.term());
  }

  private static String term(Term term) {
    if (term instanceof Term.Var variable) {
      return variable.name();
    }
    if (term instanceof Term.Param parameter) {
      return ":" + parameter.name();
    }
    if (term instanceof Term.Apply call) {
      return call.function().methodName(call.type())
          + "("
          + join(call.arguments(), RuleText::term)
          + ")";
    }
    Object value = ((Term.Literal) term).value();
    return value instanceof BigDecimal || value instanceof Boolean
        ? Type.text(value)
        : "'" + value + "'";
  }

  static <T> String join(List<T> items, Function<T, String> spelling) {
    return items.stream().map(spelling).collect(Collectors.joining(", "));
  }
}
