package dev.cmjoin.processor.check;

import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Mistake;
import dev.cmjoin.processor.message.Names;
import dev.cmjoin.processor.query.Variable;
import dev.cmjoin.processor.syntax.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query while it is checked. Each rule reads what those before it have filled in. */
final class Draft {
  final Region body = new Region(Region.Kind.BODY, null);

  /** Everything below is in the order of the text. */
  final List<Site> sites = new ArrayList<>();

  final List<StepDraft> steps = new ArrayList<>();
  final List<TableDraft> tables = new ArrayList<>();
  final List<Slot> slots = new ArrayList<>();
  final Map<String, StepDraft> namedNodes = new LinkedHashMap<>();
  private final int atoms;

  Draft(int atoms) {
    this.atoms = atoms;
  }

  Slot newSlot(Variable.Kind kind, String name, boolean named, Region home) {
    Slot slot = new Slot(kind, name, named, home);
    slots.add(slot);
    return slot;
  }

  /** A value that the query gives no name; {@code hint} is the start of one. */
  Slot newValue(String hint, Region home) {
    return newSlot(Variable.Kind.VALUE, hint, false, home);
  }

  /** The variable for a node's place in document order. */
  Slot rankOf(StepDraft step) {
    if (step.rank == null) {
      step.rank = newSlot(Variable.Kind.ORDINAL, step.position.name + "Rank", false, step.region);
    }
    return step.rank;
  }

  /** A named node, if the region can see it; a null region is the head. */
  StepDraft node(Name name, @Nullable Region from) {
    StepDraft step = namedNodes.get(name.text());
    if (step == null) {
      throw new Mistake(
          MessageKey.UNKNOWN_NODE,
          "No step is named `#%s` yet.%s Name one, as in `//item#%1$s`, before going on from it."
              .formatted(name.text(), nearestNode(name)),
          name.span());
    }
    if (!step.region.isVisibleFrom(from)) {
      throw Scoping.outOfReach("#" + name.text(), step.region, name.span(), step.span());
    }
    return step;
  }

  private String nearestNode(Name name) {
    return Names.nearest(name.text(), namedNodes.keySet())
        .map(nearest -> " Did you mean `#" + nearest + "`?")
        .orElse("");
  }

  List<Region> regions() {
    return body.withNested().toList();
  }

  List<ConditionDraft> conditions() {
    return body.withNested().flatMap(region -> region.conditions.stream()).toList();
  }

  /** Variables, steps and atoms together. */
  int size() {
    long values =
        slots.stream().filter(s -> s.kind == Variable.Kind.VALUE && s.root() == s).count();
    return atoms + steps.size() + (int) values;
  }
}
