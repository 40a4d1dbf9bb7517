package dev.cmjoin.processor.check.types;

import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.check.draft.CallDraft;
import dev.cmjoin.processor.check.draft.ExprDraft;
import dev.cmjoin.processor.check.draft.Slot;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.message.Span;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** What is known of each variable's type while {@link Typing} infers them. */
final class VariableTypes {
  private final Map<Slot, TypeClass> classes = new LinkedHashMap<>();

  /**
   * The variables that a step or a static method binds. No column fixes their type, so any use may
   * widen it.
   */
  private final Set<Slot> converted = new HashSet<>();

  /** The variables that only expressions bind. They have the type of those, whatever they meet. */
  private final Set<Slot> derived = new HashSet<>();

  /** The widest type declared for each variable itself, ignoring those that it is compared with. */
  private final Map<Slot, ScalarType> own = new LinkedHashMap<>();

  /**
   * The variables that come from a column, or are passed to or returned from a function or the
   * query. Only these can lose digits by becoming doubles.
   */
  private final Set<Slot> carried = new HashSet<>();

  /**
   * The variables that read a column of a view whose type is not known yet. No guess about them may
   * spread.
   */
  final Set<Slot> waiting = new HashSet<>();

  VariableTypes(List<Slot> slots) {
    Set<Slot> declared = new HashSet<>();
    for (Slot slot : slots) {
      if (slot.kind == Variable.Kind.VALUE && slot.root() == slot) {
        classes.put(slot, new TypeClass());
        classOf(slot).members.add(slot);
      }
      boolean isResult =
          slot.definitions.stream()
              .anyMatch(each -> each.value() instanceof CallDraft && !each.keepsNull());
      if (isResult
          || slot.sites.stream()
              .anyMatch(site -> site.column == null || site.column.type().isOpen())) {
        converted.add(slot.root());
      }
      if (isResult || !slot.homeSites().isEmpty()) {
        declared.add(slot.root());
      }
      if (slot.definitions.stream().anyMatch(each -> !ExprTypes.isText(each.value()))) {
        derived.add(slot.root());
      }
    }
    derived.removeAll(declared);
  }

  TypeClass classOf(Slot slot) {
    return Objects.requireNonNull(classes.get(slot.root()), slot.name);
  }

  /** The variable that an expression is, if what it meets can decide its type. */
  @Nullable Slot open(ExprDraft expr) {
    return expr instanceof ExprDraft.OfSlot of
            && of.slot().kind == Variable.Kind.VALUE
            && !derived.contains(of.slot().root())
        ? of.slot().root()
        : null;
  }

  boolean isConverted(Slot slot) {
    return converted.contains(slot.root());
  }

  void unite(Slot first, Slot second) {
    TypeClass kept = classOf(first);
    TypeClass absorbed = classOf(second);
    if (kept != absorbed) {
      kept.absorb(absorbed);
      absorbed.members.forEach(member -> classes.put(member, kept));
    }
  }

  /** Notes that a variable is passed or returned as a type. */
  void meet(Slot slot, ScalarType type, String origin, Span place) {
    carry(slot, new TypeClass.Evidence(type, origin, place, isConverted(slot)));
  }

  void carry(Slot slot, TypeClass.Evidence evidence) {
    carried.add(slot.root());
    declare(slot, evidence);
  }

  void declare(Slot slot, TypeClass.Evidence evidence) {
    classOf(slot).add(evidence);
    if (evidence.widens()) {
      own.merge(
          slot.root(),
          evidence.type(),
          BinaryOperator.maxBy(Comparator.comparing(ScalarType::kind)));
    }
  }

  /** A variable's type so far. */
  Optional<ScalarType> known(Slot slot, boolean byLiterals) {
    return isWaiting(slot) ? Optional.empty() : expected(slot, byLiterals);
  }

  boolean isWaiting(Slot slot) {
    return !waiting.isEmpty()
        && slot.kind == Variable.Kind.VALUE
        && classOf(slot).members.stream().anyMatch(waiting::contains)
        && classOf(slot).declared().isEmpty();
  }

  /** The type that a variable's own rule gives it or asks of it. */
  Optional<ScalarType> expected(Slot slot, boolean byLiterals) {
    return slot.kind == Variable.Kind.VALUE
        ? classOf(slot).known(byLiterals).map(type -> exact(slot.root(), type))
        : Optional.of(ScalarType.of(ScalarType.Kind.NODE));
  }

  /** Gives every variable its final type. */
  void resolve() {
    for (TypeClass typeClass : new LinkedHashSet<>(classes.values())) {
      ScalarType type = typeClass.resolve();
      typeClass.members.forEach(slot -> slot.type = exact(slot, type));
    }
  }

  /**
   * A number keeps its exact type where it is only compared with a double. The two are then
   * compared by value.
   */
  private ScalarType exact(Slot root, ScalarType shared) {
    ScalarType type = own.get(root);
    return type != null && carried.contains(root) && shared.kind() == ScalarType.Kind.DOUBLE
        ? type.boxed()
        : shared;
  }
}
