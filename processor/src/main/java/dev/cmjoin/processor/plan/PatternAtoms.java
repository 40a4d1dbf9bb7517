package dev.cmjoin.processor.plan;

import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.bound.Dependency;
import dev.cmjoin.processor.bound.Determinacy;
import dev.cmjoin.processor.bound.Piece;
import dev.cmjoin.processor.query.Lexemes;
import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.query.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Cuts the patterns of one scope into atoms: one for each step in {@code NODES} mode, and one for
 * each path in {@code PATHS} mode. In both, a branch that shows no variable becomes a filter of its
 * step, and an only child becomes columns of its parent.
 */
final class PatternAtoms {
  private final List<Step> steps;
  private final Filters filters;
  private final Map<Step, List<Selection>> lacking;
  private final Set<Variable> visible;
  private final Set<Variable> joined;
  private final Map<Step, Selection> above = new HashMap<>();
  private final List<Atom> atoms = new ArrayList<>();

  PatternAtoms(
      List<Step> steps,
      Filters filters,
      Map<Step, List<Selection>> lacking,
      Set<Variable> visible,
      Set<Variable> joined) {
    this.steps = steps;
    this.filters = filters;
    this.lacking = lacking;
    this.visible = visible;
    this.joined = joined;
  }

  List<Atom> atoms(Mode mode) {
    // A step of an outer scope is the top of the branches that hang from it here.
    List<Step> tops =
        steps.stream()
            .filter(step -> !steps.contains(step.parent()))
            .map(step -> Objects.requireNonNullElse(step.parent(), step))
            .distinct()
            .toList();
    for (Step top : tops) {
      if (mode == Mode.NODES) {
        addNodes(trim(top), new Table());
      } else {
        addPaths(trim(top), new Table());
      }
    }
    return atoms;
  }

  Selection select(Step step) {
    Selection selection = filters.select(step.position(), values(step));
    for (Step child : children(step)) {
      if (!isNeeded(child)) {
        selection = selection.and(new Selection.Having(select(child), true));
      }
    }
    for (Selection absent : lacking.getOrDefault(step, List.of())) {
      selection = selection.and(new Selection.Having(absent, false));
    }
    Selection upper = above.get(step);
    return upper == null ? selection : selection.and(new Selection.Under(upper));
  }

  /** The first step down that shows something or branches. Those before it become its filter. */
  private Step trim(Step top) {
    List<Step> needed = children(top).stream().filter(this::isNeeded).toList();
    if (shows(top) || needed.size() != 1) {
      return top;
    }
    Selection selection = select(top);
    if (!selection.filters().isEmpty()) {
      above.put(needed.get(0), selection);
    }
    return trim(needed.get(0));
  }

  private void addPaths(Step step, Table table) {
    List<Step> branches = branches(step);
    table.addWhole(step, branches.size() > 1);
    if (branches.isEmpty()) {
      atoms.add(table.atom());
      return;
    }
    addPaths(branches.get(0), table);
    for (Step branch : branches.subList(1, branches.size())) {
      Table next = new Table();
      next.add(step, false, true, joined);
      addPaths(branch, next);
    }
  }

  private void addNodes(Step step, Table table) {
    List<Step> branches = branches(step);
    boolean isTop = table.path.isEmpty();
    boolean belowAxis =
        isTop
            && atoms.stream()
                .anyMatch(atom -> atom instanceof Atom.Axis axis && axis.lower().equals(step));
    table.addWhole(step, belowAxis || !branches.isEmpty());
    // A child's table says as much of its parent as a table of bare positions would.
    if (!isTop
        || table.sites.size() > 1
        || table.path.size() > 1
        || branches.stream().noneMatch(PatternAtoms::hasOneParent)) {
      atoms.add(table.atom());
    }
    for (Step branch : branches) {
      Table next = new Table();
      if (hasOneParent(branch)) {
        next.add(step, false, true, Set.of());
      } else {
        atoms.add(new Atom.Axis(step, branch));
      }
      addNodes(branch, next);
    }
  }

  /** Whether each node of a step lies below just one node of the step before. */
  static boolean hasOneParent(Step step) {
    return step.parent() == null || step.axis() == Step.Axis.CHILD || neverNests(step.parent());
  }

  private static boolean neverNests(Step step) {
    return step.parent() == null
        || Determinacy.isFlat(step)
        || (step.axis() == Step.Axis.CHILD && neverNests(step.parent()));
  }

  private List<Step> children(Step step) {
    return steps.stream().filter(child -> step.equals(child.parent())).toList();
  }

  private List<Step> branches(Step step) {
    return children(step).stream().filter(child -> isNeeded(child) && !isSide(child)).toList();
  }

  private boolean isSide(Step step) {
    return Determinacy.isOnlyChild(step)
        && shows(step)
        && children(step).stream().noneMatch(this::isNeeded);
  }

  private boolean isNeeded(Step step) {
    return shows(step) || children(step).stream().anyMatch(this::isNeeded);
  }

  private boolean shows(Step step) {
    return visible.contains(step.position())
        || values(step).stream().anyMatch(site -> visible.contains(site.variable()));
  }

  private List<Site> values(Step step) {
    return steps.contains(step) ? Site.of(step) : List.of();
  }

  /** An atom in the making. */
  private final class Table {
    private final List<Step> path = new ArrayList<>();
    private final List<Relation.Part> parts = new ArrayList<>();
    private final List<Site> sites = new ArrayList<>();
    private final List<Dependency> dependencies = new ArrayList<>();
    private String name = "";

    void addWhole(Step step, boolean withPosition) {
      add(step, false, withPosition || visible.contains(step.position()), visible);
      for (Step child : children(step)) {
        if (isSide(child)) {
          add(child, true, visible.contains(child.position()), visible);
        }
      }
      name = step.parent() == null ? step.source().name() : Lexemes.test(step.test());
    }

    void add(Step step, boolean side, boolean withPosition, Set<Variable> shown) {
      Variable position = step.position();
      if (step.parent() != null && path.contains(step.parent())) {
        if (hasOneParent(step)) {
          dependencies.add(new Dependency(Set.of(position), step.parent().position()));
        }
        if (Determinacy.isOnlyChild(step)) {
          dependencies.add(new Dependency(Set.of(step.parent().position()), position));
        }
      }
      path.add(step);
      parts.add(new Relation.Part(select(step), side));
      dependencies.addAll(filters.dependencies(values(step)));
      if (withPosition) {
        sites.add(Site.of(position));
      }
      for (Site site : values(step)) {
        if (shown.contains(site.variable())) {
          sites.add(site);
        }
        if (site.variable().kind() == Variable.Kind.ORDINAL || Determinacy.isUnique(step)) {
          dependencies.add(new Dependency(Set.of(site.variable()), position));
        }
      }
    }

    Atom atom() {
      Set<Variable> exposed = new TreeSet<>();
      sites.forEach(site -> exposed.add(site.variable()));
      path.forEach(step -> exposed.addAll(Variables.common(step.values(), filters.constants())));
      return Atom.Stored.of(
          name, parts, sites, dependencies, new Piece.PathPiece(List.copyOf(path), exposed));
    }
  }
}
