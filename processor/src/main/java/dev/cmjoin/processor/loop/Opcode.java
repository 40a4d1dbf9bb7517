package dev.cmjoin.processor.loop;

import dev.cmjoin.processor.catalog.Builtin;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.StaticMethod;
import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.Candidates;
import dev.cmjoin.processor.physical.TrieCursor;

/** What an {@link Op} does. The comments name its operands in parentheses. */
public sealed interface Opcode
    permits Local,
        Opcode.Int,
        Opcode.Given,
        Opcode.Basic,
        Opcode.Cast,
        Opcode.Library,
        Opcode.Compare,
        Opcode.Text,
        Opcode.Call,
        Opcode.Invoke,
        Opcode.PerCall,
        Opcode.OnTrie,
        Opcode.OnAxis,
        Opcode.OnValues,
        Opcode.Encode,
        Opcode.Elements,
        Opcode.OnScratch,
        Opcode.OnAggregate,
        Opcode.Scan,
        Opcode.Begin {
  /** An int. */
  record Int(int value) implements Opcode {}

  /** A literal of the query written in a type, or an argument of the method. */
  record Given(Expr value, ScalarType type) implements Opcode {}

  /** (value): a Java cast, which widens, boxes or unboxes. */
  record Cast(JavaType target) implements Opcode {}

  /** (arguments...): a static method of the runtime or the JDK. */
  record Library(JavaType owner, String method) implements Opcode {
    public static Library function(String owner, String method) {
      return new Library(JavaType.named(Builtin.PACKAGE, owner), method);
    }

    public static Library values(String method) {
      return new Library(JavaType.named("dev.cmjoin.runtime.join", "Values"), method);
    }

    /** Whether it makes the pattern for a test of text. */
    public boolean makesPattern() {
      return owner.simpleName().equals("TextPattern");
    }

    /** Arithmetic on scaled longs. It never throws, so it may be computed ahead of need. */
    public boolean isScaled() {
      return owner.simpleName().equals("Scaled") && !method.equals("exact");
    }
  }

  /** A text for a message. */
  record Text(String text) implements Opcode {}

  /**
   * (left, right): compares two ints or longs, or if {@code byValue} two objects. It is false if
   * either object is null.
   */
  record Compare(CompareOp operator, boolean byValue) implements Opcode {}

  /** (arguments...): calls one of the user's functions. */
  record Call(StaticMethod method) implements Opcode {}

  /** The result of a procedure, which is passed the locals that it needs. */
  record Invoke(Procedure procedure) implements Opcode {}

  /** (value), which is computed once for each call of the query, before any loop. */
  record PerCall(String name, JavaType type) implements Opcode {}

  /** A run of a block starts here. It only marks a place, and does nothing. */
  record Begin(Block block) implements Opcode {}

  /**
   * (low, high, parents...): the candidates with ids from {@code low} up to but not including
   * {@code high}. {@code parents} has the parent entry of each list. A scan of ancestors takes the
   * descendant node first.
   */
  record Scan(Candidates candidates) implements Opcode {}

  /** Reads a trie at a cursor's level. */
  record OnTrie(TrieAccess access, TrieCursor cursor) implements Opcode {}

  /** Reads a descendant axis. */
  record OnAxis(AxisAccess access, Atom.Axis axis) implements Opcode {}

  /** Converts between a variable's values and the ints that stand for them. */
  record OnValues(ValueAccess access, Variable variable) implements Opcode {}

  /**
   * (value): its id in a column of the view that the rule fills. A {@code whole} number is not
   * boxed.
   */
  record Encode(int column, boolean whole) implements Opcode {}

  /** (keys...): the list at this place of the head, for the row with these keys. */
  record Elements(int term) implements Opcode {}

  /** Reads or changes a set, memo or row buffer. */
  record OnScratch(ScratchAccess access, Scratch scratch) implements Opcode {}

  /** Feeds or reads an aggregate. */
  record OnAggregate(AggregateAccess access, Sink.Aggregate aggregate) implements Opcode {}

  /** The opcodes that need nothing but their operands. */
  enum Basic implements Opcode {
    TRUE,
    NULL,

    /** The long that stands for a decimal which does not fit one. */
    WIDE,

    /** (test, then, otherwise). */
    CHOOSE,
    OR,

    /** (elements...): a list, which may hold nulls. */
    LIST,
    /** Stands for a missing lower or upper limit of a {@link Scan}. */
    UNBOUNDED,
    NOT,
    AND,
    PLUS,
    MINUS,
    MAX,
    MIN,
    /** (left, right): the product of two counts, saturating at {@code Long.MAX_VALUE}. */
    TIMES,
    NOT_NULL,

    /** (collection): its elements, in a set that finds them by value. */
    SET_OF,
    /** (value, set). */
    IS_IN,
    /** (local, value): changes a local. */
    ASSIGN,
    /** Notes that the application's code is about to run, which may take long. */
    CALLBACK,
    /** (position, count): records the iterations of a loop that a bulk operation has replaced. */
    SKIP_LOOP,
    /** Reports that a yes-or-no query has a match, which ends it. */
    FOUND,
    /** (row): hands it to the caller. */
    EMIT,
    /** (ids...): adds a row to a view, which no other match of the rule gives. */
    APPEND,
    /** (ids...): adds a row to a view, unless it is there. */
    INSERT,
    /**
     * (whole number, group...): offers it to the {@code min} or {@code max} of a recursive view.
     */
    OFFER,
    /** (id, group...): the same, for a value of a sorted dictionary. */
    OFFER_ID,
    /** (ids, from, to): {@link #INSERT} for a stretch of a level. */
    INSERT_ALL,
    /** (id, groups, from, to): {@link #OFFER_ID} for a stretch of a level. */
    OFFER_ID_TO_ALL,
    /** (object or null, group...). */
    OFFER_VALUE,
    /** (values...): a row of the result. */
    NEW_ROW,
    /** (keys...): adds a row to the sink's table, to be sorted. */
    KEEP,
    /** (keys...): the number of a group in the sink's table, which is made if it is new. */
    GROUP,
    /** (keys...): as {@link #GROUP}, where all matches of a group come in a row. */
    GROUP_IN_TURN,
    /** (row, column) of the sink's table. */
    CELL,
    /**
     * (id): under {@code order by} with {@code limit}, whether no row with this first sort key can
     * still be among the top rows.
     */
    IS_BEATEN
  }

  /**
   * Operations on a trie. An entry is an index into a level's arrays, except at the first level
   * (the roots), where the id itself is used.
   */
  enum TrieAccess {
    HAS_ROWS,
    /** (id): whether the first level has it. */
    HAS_ROOT,
    /** (id): how many roots come before it. */
    RANK,
    /** (parent, id): the entry, or a negative number. */
    FIND,
    /** (parent, id): whether there is such an entry. */
    HAS,
    /** (entry): its id. */
    KEY,
    /** The ids of all entries. */
    KEYS,
    /**
     * (position, end, source...): now and then fetches what lies below the roots that the next
     * positions of a loop will ask for. The source of their ids is {@link #KEYS}, or the rows of a
     * round and a column.
     */
    AHEAD,
    /**
     * (entry, id): its decimal, as {@link ValueAccess#UNITS} gives it. With no operand, those of
     * all entries.
     */
    UNITS,
    /** (parent): the first entry of the parent's list. The first level takes no operand. */
    START,
    /** (parent): the entry after the last of that list. */
    END
  }

  /**
   * Operations on a descendant axis. The descendants of a node have consecutive numbers, so they
   * form a range.
   */
  enum AxisAccess {
    /** (upper, lower): whether {@code lower} is a descendant of {@code upper}. */
    HOLDS,
    /** (upper): the first node below it. */
    FROM,
    /** (upper): the node after the last below it. */
    TO
  }

  /** Conversions between values and ints. Most take one operand. */
  enum ValueAccess {
    /** The dictionary's id for a value, or 0. */
    FIND,
    FIND_LONG,

    /** The first id whose value is at least the operand, or past all ids for null. */
    FROM_INCLUDING,
    FROM_EXCLUDING,
    /** The end of the ids whose values are at most the operand, or 0 for null. */
    TO_INCLUDING,
    TO_EXCLUDING,
    DECODE,
    /** As {@link #DECODE}, where a memo sees to it that no id comes twice. */
    DECODE_ONCE,
    DECODE_OR_NULL,
    DECODE_PRIMITIVE,

    /** A decimal as a long at the dictionary's scale, or {@link Basic#WIDE}. */
    UNITS,

    /** (id, pattern): whether its string fits. The pattern is the same for the whole call. */
    MATCHES,
    /** That scale. It takes no operand. */
    SCALE,
    /** Gives an int to a value that may be in no dictionary, such as a function's result. */
    INTERN,
    INTERN_PRIMITIVE,

    /** The value for such an int, or null. */
    UNINTERN,
    NODE,
    NODE_OR_NULL
  }

  /** Which of these apply depends on the {@link Scratch.Kind}. */
  enum ScratchAccess {
    CLEAR,
    /** (keys...): adds them to a set, and tells whether they are new. */
    IS_NEW,
    /** Records that a loop's current entry led to a match, so that later walks do not skip it. */
    KEEP_ALIVE,
    /** (keys...): adds a row. */
    APPEND,
    /** Adds a row of nulls if there is no other, as an outer join does. */
    PAD,
    /** The number of rows; as a loop's operation, the rows. */
    ROWS,
    /** (row, column). */
    CELL
  }

  /** Operations on an accumulator. The first operand is always the group's number. */
  enum AggregateAccess {
    /** (group, int): an id, or a count. */
    ADD,
    /** (group, object). */
    ADD_VALUE,

    /** (group, long). */
    ADD_LONG,

    /** (group, scaled long, the decimal if that is too wide). */
    ADD_SCALED,
    /** (group, the ids or the units of a level, from, to). */
    ADD_ALL,
    RESULT,
    /**
     * An exact sum as any {@code Number}, which avoids making a {@code BigDecimal} only to convert
     * it.
     */
    RESULT_AS_NUMBER
  }
}
