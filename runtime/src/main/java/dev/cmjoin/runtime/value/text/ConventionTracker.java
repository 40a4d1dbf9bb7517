package dev.cmjoin.runtime.value.text;

import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.text.notation.Notation;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The numbers or dates of a {@link ValueReader}. It notes which convention they prove, and holds
 * back those that fit both until one is proved.
 */
final class ConventionTracker {
  private record Witness(String text, long place) {}

  private final Notation notation;
  private final KeyBuilder values;
  private final LongSupplier place;
  private final boolean lenient;

  /** Whether the load goes on if the conventions clash. No value may then rely on either. */
  private final boolean survivesClash;

  /** By convention, the first value that fits only it; for both, the first that needs proof. */
  private final @Nullable Witness[] witnesses = new Witness[Notation.BOTH + 1];

  private final Map<String, Witness> currencies = new LinkedHashMap<>();
  private final HeldValues held = new HeldValues();

  /**
   * The convention that values of two readings follow from here on; neutral until one is proved.
   */
  private int convention;

  /** As in {@link Evidence#bare}. */
  private int bare;

  ConventionTracker(Notation notation, KeyBuilder values, boolean lenient, LongSupplier place) {
    this.notation = notation;
    this.values = values;
    this.lenient = lenient;
    this.place = place;
    survivesClash =
        lenient && !notation.rules.medium().isCsv() && notation.prescribed() == Notation.NEUTRAL;
    convention = notation.prescribed();
  }

  /** Adds the commonest spellings at once, and gives 0 for all others. */
  int addPlain(char[] text, int from, int to) {
    return notation.addPlain(values, text, from, to, convention);
  }

  int convention() {
    return convention;
  }

  /** Adds text that has no blanks at its ends. */
  int add(char[] text, int from, int to) {
    int fits = notation.conventions(text, from, to);
    boolean droppable = isDroppable(fits);
    if (fits == Notation.FIRST || fits == Notation.SECOND) {
      if (notation.prescribed() == Notation.BOTH - fits) {
        return values.refuse(
            "has " + notation.describe(fits) + ", unlike " + notation.rules.option("the locale"));
      }
      note(fits, text, from, to);
      // Under the second convention, addPlain would take 1,234 without holding it back.
      convention = droppable || (survivesClash && fits == Notation.SECOND) ? convention : fits;
    }
    String currency = notation.currency();
    if (currency != null && currencies.size() < 2 && !currencies.containsKey(currency)) {
      currencies.put(currency, witness(text, from, to));
    }
    boolean inDoubt = fits == Notation.BOTH && (convention == Notation.NEUTRAL || survivesClash);
    if (inDoubt && notation.needsProof()) {
      note(Notation.BOTH, text, from, to);
    }
    if (inDoubt || droppable) {
      int id = values.reserve();
      held.add(id, place.getAsLong(), text, from, to);
      return id;
    }
    return notation.add(values, text, from, to, choose(fits, convention));
  }

  /**
   * Whether a lenient load drops the text that was taken apart last if it clashes with the rest.
   * Amounts give way to bare numbers, and outside CSV a decimal comma gives way to a point.
   */
  private boolean isDroppable(int fits) {
    return (lenient && notation.hasAffixes())
        || (survivesClash && fits == Notation.SECOND && values.type().isNumber());
  }

  void observe(char[] text) {
    int fits = notation.conventions(text, 0, text.length);
    if ((fits == Notation.FIRST || fits == Notation.SECOND)
        && notation.prescribed() == Notation.NEUTRAL) {
      note(fits, text, 0, text.length);
    }
  }

  private static int choose(int fits, int ofColumn) {
    return fits == Notation.BOTH ? ofColumn : Math.max(fits, Notation.FIRST);
  }

  private void note(int conventions, char[] text, int from, int to) {
    bare |= notation.hasAffixes() ? 0 : 1 << conventions;
    if (witnesses[conventions] == null) {
      witnesses[conventions] = witness(text, from, to);
    }
  }

  private Witness witness(char[] text, int from, int to) {
    return new Witness(new String(text, from, to - from), place.getAsLong());
  }

  boolean isHolding() {
    return !held.isEmpty();
  }

  Evidence evidence(LongFunction<String> places) {
    Function<Witness, String> cite =
        witness -> Excerpts.quote(witness.text) + " " + places.apply(witness.place);
    IntFunction<@Nullable String> ofConvention =
        fits -> Optional.ofNullable(witnesses[fits]).map(cite).orElse(null);
    return new Evidence(
        ofConvention.apply(Notation.FIRST),
        ofConvention.apply(Notation.SECOND),
        ofConvention.apply(Notation.BOTH),
        currencies.entrySet().stream()
            .map(amount -> new Evidence.Amount(amount.getKey(), cite.apply(amount.getValue())))
            .toList(),
        bare);
  }

  @Nullable String fault(Evidence column) {
    if (column.mixesCurrencies() && !lenient) {
      return "there are two currencies: %s, and %s. Amounts in them cannot be added or compared, so declare them as String, or give the currency a column of its own."
          .formatted(column.currencies().get(0).citation(), column.currencies().get(1).citation());
    } else if (survivesClash
        || column.convention() != Notation.NEUTRAL
        || (lenient && !column.isInDoubtWithoutAmounts())) {
      return null;
    } else if (column.proved() == Notation.BOTH) {
      return "%s has %s, but %s has %s. Correct the data, or use %s, with lenient() on the builder to drop the values that differ."
          .formatted(
              column.first(),
              notation.describe(Notation.FIRST),
              column.second(),
              notation.describe(Notation.SECOND),
              notation.remedy());
    }
    return column.ambiguous() + " " + ambiguity() + ".";
  }

  private String ambiguity() {
    return "is ambiguous: it may have %s, or else %s, and the other values do not decide. Use %s"
        .formatted(
            notation.describe(Notation.FIRST),
            notation.describe(Notation.SECOND),
            notation.remedy());
  }

  BitSet settle(Evidence column, ValueReader.Refusals refusals) {
    BitSet refused = new BitSet();
    held.forEach(
        (id, at, text, from, to) -> {
          if (addHeld(text, from, to, column) > 0) {
            values.moveLastTo(id);
          } else {
            refused.set(id);
            refusals.refuse(at, new String(text, from, to - from), values.problem());
          }
        });
    return refused;
  }

  private int addHeld(char[] text, int from, int to, Evidence column) {
    int fits = notation.conventions(text, from, to);
    int ofColumn =
        notation.prescribed() != Notation.NEUTRAL ? notation.prescribed() : column.convention();
    if (column.mixesCurrencies() && notation.currency() != null) {
      return values.refuse("is in one of several currencies");
    } else if (ofColumn == Notation.NEUTRAL && !survivesClash) {
      ofColumn = column.conventionWithoutAmounts();
    }
    if (fits == Notation.BOTH && ofColumn == Notation.NEUTRAL) {
      return notation.needsProof()
          ? values.refuse(ambiguity())
          : notation.add(values, text, from, to, Notation.FIRST);
    }
    boolean outvoted =
        column.proved() == Notation.BOTH
            && fits == Notation.BOTH - Math.max(ofColumn, Notation.FIRST);
    return outvoted
        ? values.refuse(
            "has " + notation.describe(fits) + ", unlike other values. Use " + notation.remedy())
        : notation.add(values, text, from, to, choose(fits, ofColumn));
  }
}
