package dev.cmjoin.runtime.value.text;

import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.KeyBuilder;
import dev.cmjoin.runtime.value.encode.StringInterner;
import dev.cmjoin.runtime.value.encode.TextBuffer;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import dev.cmjoin.runtime.value.text.notation.Blanks;
import dev.cmjoin.runtime.value.text.notation.DateNotation;
import dev.cmjoin.runtime.value.text.notation.Notation;
import dev.cmjoin.runtime.value.text.notation.NumberNotation;
import dev.cmjoin.runtime.value.text.notation.NumberText;
import dev.cmjoin.runtime.value.text.notation.TextRules;
import dev.cmjoin.runtime.value.text.notation.TimeValues;
import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.BitSet;
import java.util.UUID;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one column or step, on one thread. Each {@code add} gives a local id above
 * 0, 0 for no value, or {@link ValueBuilder#BAD}.
 *
 * <p>A value such as {@code 1,234} or {@code 03/04/2024} gets its id at once and its meaning later:
 * when all is read, the caller merges the {@link #evidence} of the readers of the whole column, and
 * has each {@link #settle}.
 */
public final class ValueReader {

  /** Hears of a value that turns out to have no reading. */
  public interface Refusals {
    void refuse(long place, String value, String problem);
  }

  private static final Pattern LAST_ZEROS = Pattern.compile("(?:\\.|(\\.\\d*[1-9]))0+$");

  private final TextRules rules;
  private final ValueBuilder values;
  private final char[][] nullMarkers;
  private final int longestMarker;
  private final boolean isOfTimes;
  private final @Nullable ConventionTracker conventions;
  private final @Nullable ConstantNames constants;
  private @Nullable PlainCells plainCells;
  private char[] copy = {};

  /**
   * Makes a reader that has no values yet.
   *
   * @param lenient whether a doubtful value is to be refused alone, and not with its column
   * @param place tells where the value at hand stands, as any number that the caller can describe
   */
  public ValueReader(ValueType<?> type, TextRules rules, boolean lenient, LongSupplier place) {
    this.rules = rules;
    values = ValueBuilder.of(type);
    nullMarkers = rules.nullMarkers().stream().map(String::toCharArray).toArray(char[][]::new);
    longestMarker = rules.nullMarkers().stream().mapToInt(String::length).max().orElse(-1);
    Notation notation =
        switch (type.kind()) {
          case INT, LONG, DECIMAL, DOUBLE -> new NumberNotation(rules);
          case DATE, DATE_TIME, INSTANT, OFFSET_DATE_TIME -> new DateNotation(rules);
          case STRING, BOOLEAN, UUID, ENUM -> null;
        };
    isOfTimes = notation instanceof DateNotation;
    conventions =
        notation == null
            ? null
            : new ConventionTracker(notation, (KeyBuilder) values, lenient, place);
    boolean hasConstants =
        type.kind() == ValueType.Kind.BOOLEAN || type.kind() == ValueType.Kind.ENUM;
    constants = hasConstants ? new ConstantNames(type) : null;
  }

  /** What gives the local ids. */
  public ValueBuilder values() {
    return values;
  }

  /** Converts text. A string is taken as it is; for other types blank text is no value. */
  public int add(char[] text, int from, int to) {
    int id =
        conventions != null && to - from > Math.max(longestMarker, 0)
            ? conventions.addPlain(text, from, to)
            : 0;
    return id != 0 ? id : addOther(text, from, to);
  }

  /**
   * Converts a column of a block, from its first row up to the first cell that is not plain, and
   * tells how many rows those are. Their ids go to an array, from the index {@code first} on.
   */
  public int addPlain(CellBlock block, int cell, boolean mayBeNull, int[] ids, int first) {
    if (plainCells == null) {
      plainCells = new PlainCells(this, conventions, longestMarker);
    }
    return plainCells.add(block, cell, mayBeNull, ids, first);
  }

  /** Apart, so that the usual number or date is inlined into the readers' loops. */
  private int addOther(char[] text, int from, int to) {
    if (to - from <= longestMarker && isNullMarker(text, from, to)) {
      return 0;
    }
    return values instanceof StringInterner strings
        ? strings.add(text, from, to - from)
        : addStripped(text, from, to);
  }

  /** Converts a slice of shared text. A long string keeps the buffer instead of a copy. */
  public int add(TextBuffer shared, int from, int to) {
    // A character takes up to three bytes there.
    boolean mayBeMarker = to - from <= 3L * longestMarker;
    if (values instanceof StringInterner strings && !mayBeMarker) {
      return strings.add(shared, from, to);
    } else if (to - from > Notation.LONGEST_LITERAL && !mayBeMarker) {
      return refuseAsTooLong();
    }
    char[] text = room(to - from);
    return add(text, 0, shared.decode(from, to, text));
  }

  /** Converts text. */
  public int add(String text) {
    return add(copyOf(text), 0, text.length());
  }

  /**
   * Converts the text of a typed value, such as a JSON number. It has a decimal point in any
   * locale, and says nothing of how other values are spelt.
   */
  public int addLiteral(char[] text, int from, int to) {
    if (!(values instanceof KeyBuilder keys && keys.type().isNumber())
        || from == to
        || to - from > Notation.LONGEST_LITERAL) {
      return add(text, from, to);
    }
    return to - from <= longestMarker && isNullMarker(text, from, to)
        ? 0
        : NumberText.add(keys, text, from, to);
  }

  /**
   * Takes a number as a number and a time as a time, whatever the options say of text. Any other
   * object that is not of the reader's type is read by its text.
   */
  public int addValue(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof String || values instanceof StringInterner) {
      return add(textOf(value));
    }
    KeyBuilder keys = (KeyBuilder) values;
    int id = keys.addValue(value);
    id = id == 0 && isOfTimes ? TimeValues.addObject(keys, value, rules) : id;
    if (id != 0) {
      return id;
    }
    String text = value.toString();
    return addLiteral(copyOf(text), 0, text.length());
  }

  /** Whether an object's text is a null marker. A number also fits one without its last zeros. */
  public boolean standsForNull(Object value) {
    if (longestMarker < 0) {
      return false;
    }
    String text = textOf(value);
    return rules.nullMarkers().contains(text)
        || (value instanceof Number
            && rules.nullMarkers().contains(LAST_ZEROS.matcher(text).replaceFirst("$1")));
  }

  /** What an object is as a {@code String}. */
  public static String textOf(Object value) {
    if (value instanceof ZonedDateTime time) {
      return time.toOffsetDateTime().toString();
    }
    return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
  }

  /** Notes how a text is spelt, without adding it. */
  public void observe(String text) {
    if (conventions != null && !text.isBlank() && text.length() <= Notation.LONGEST_LITERAL) {
      conventions.observe(text.strip().toCharArray());
    }
  }

  private int addStripped(char[] text, int start, int end) {
    int from = Blanks.skip(text, start, end);
    int to = Blanks.skipBack(text, from, end);
    KeyBuilder keys = (KeyBuilder) values;
    if (from == to || (to - from < end - start && isNullMarker(text, from, to))) {
      return 0;
    } else if (to - from > Notation.LONGEST_LITERAL) {
      return refuseAsTooLong();
    } else if (conventions != null) {
      return conventions.add(text, from, to);
    }
    return constants != null
        ? constants.add(keys, text, from, to)
        : UuidText.add(keys, text, from, to);
  }

  boolean isNullMarker(char[] text, int from, int to) {
    for (char[] marker : nullMarkers) {
      if (Arrays.equals(marker, 0, marker.length, text, from, to)) {
        return true;
      }
    }
    return false;
  }

  private char[] copyOf(String text) {
    text.getChars(0, text.length(), room(text.length()), 0);
    return copy;
  }

  private char[] room(int length) {
    if (copy.length < length) {
      copy = new char[Math.max(length, 64)];
    }
    return copy;
  }

  private int refuseAsTooLong() {
    return values.refuse(
        "passes the fixed limit of 10,000 characters for a value of type "
            + ((KeyBuilder) values).type());
  }

  /** Why this value, which was added last, is bad: the end of a sentence that starts with it. */
  public String problem(String value) {
    boolean isWord = value.length() <= 4 && value.chars().noneMatch(Character::isDigit);
    return isWord
        ? values.problem()
            + "; if it stands for no value, use "
            + rules.option("withNullMarkers(...)")
        : values.problem();
  }

  /** Whether some ids do not have their values yet. */
  public boolean isHolding() {
    return conventions != null && conventions.isHolding();
  }

  /** What the values so far show. {@code places} puts a place into words, such as "on line 3". */
  public Evidence evidence(LongFunction<String> places) {
    return conventions == null ? Evidence.NONE : conventions.evidence(places);
  }

  /** Why a column with this evidence cannot be read and what to do, or null if it can. */
  public @Nullable String fault(Evidence column) {
    return conventions == null ? null : conventions.fault(column);
  }

  /** Converts the values that were held back, and gives the ids of those that it refuses. */
  public BitSet settle(Evidence column, Refusals refusals) {
    return conventions == null ? new BitSet() : conventions.settle(column, refusals);
  }
}
