package dev.cmjoin.processor.backend.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.cmjoin.processor.backend.source.Code;
import dev.cmjoin.processor.backend.source.Fields;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Scratch;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.ColumnRef;
import dev.cmjoin.processor.physical.TrieCursor;
import dev.cmjoin.processor.plan.Plan;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The fields that the loops read: arguments, arrays of the built indexes, dictionaries and scratch
 * memory.
 */
final class WorkerFields {
  final Fields fields;
  private final LoopProgram program;
  private final InputFields inputs;
  private final IndexFields indexes;

  /**
   * The rows of a view belong to one call, so its indexes are declared here and not in the query's
   * class.
   */
  private final IndexFields viewIndexes;

  private final ViewFields views;
  private final boolean sharesInterners;
  private final Map<Parameter, String> argumentNames;
  private final Set<Parameter> read = new HashSet<>();
  private final Set<Parameter> readInLoops = new HashSet<>();

  /**
   * The fields that must be declared only once, by the variable, trie, scratch memory or aggregate
   * that each serves.
   */
  private final Map<Object, Code> stateful = new HashMap<>();

  WorkerFields(
      Plan plan, JavaNames names, InputFields inputs, IndexFields indexes, QueryMembers query) {
    this.inputs = inputs;
    this.indexes = indexes;
    fields = new Fields(names);
    program = plan.program();
    argumentNames = query.arguments;
    views = query.views;
    sharesInterners = plan.query().hasLists() || program.sink().parent() != null;
    viewIndexes =
        new IndexFields(
            fields,
            inputs,
            mapped -> {
              throw new IllegalArgumentException("A view is no function: " + mapped);
            },
            this::viewRows,
            this::viewColumn);
  }

  private Code viewRows(Variable row) {
    return fields.shared(RuntimeTypes.VIEW_ROWS, inputs.rows(row), inputs.label(row), "rows");
  }

  private Code viewColumn(ColumnRef site) {
    Code rows = viewRows(site.owner());
    if (site.column() == null) {
      return rows.then(".positions()");
    }
    int column = inputs.table(site.owner()).source().indexOf(site.column());
    return fields.shared(
        RuntimeTypes.COLUMN,
        site.variable().kind() == Variable.Kind.ORDINAL
            ? rows.then(".ordinals(/* column= */ $L)", column)
            : rows.then(".values(/* column= */ $L, $L)", column, dictionary(site.variable())),
        inputs.label(site.owner()),
        site.column().name(),
        "column");
  }

  String nameOf(Parameter parameter) {
    return Objects.requireNonNull(argumentNames.get(parameter));
  }

  Code argument(Parameter parameter, boolean inLoops) {
    read.add(parameter);
    if (inLoops) {
      readInLoops.add(parameter);
    }
    return Code.name(nameOf(parameter), true);
  }

  /** The query's parameters that the code generated so far reads. */
  List<Parameter> parameters() {
    return argumentNames.keySet().stream().filter(read::contains).toList();
  }

  /** Whether an argument is read outside the constructor. */
  boolean needsField(Parameter parameter) {
    return readInLoops.contains(parameter) || fields.needStages();
  }

  Code dictionary(Variable variable) {
    ClassName type =
        program.representations().isGrowing(variable)
            ? RuntimeTypes.EXTENDED_DICTIONARY
            : RuntimeTypes.DICTIONARY;
    return fields.shared(
        generic(type, variable), inputs.dictionary(variable), variable.name(), "values");
  }

  /** The ids of a column of the view that the rule fills. */
  Code targetValues(int index) {
    TableSchema view = Objects.requireNonNull(program.sink().target()).view();
    TableColumn column = view.columns().get(index);
    return fields.shared(
        RuntimeTypes.of(RuntimeTypes.EXTENDED_DICTIONARY, Poet.type(column.type().javaType())),
        views.growing(view).then(".values(/* column= */ $L)", index),
        column.name(),
        "values");
  }

  /** A decimal variable's values as scaled longs. */
  Code units(Variable variable) {
    return fields.shared(
        RuntimeTypes.UNITS,
        Code.of("$L.unitsOrWide()", dictionary(variable)),
        variable.name(),
        "units by id");
  }

  /** The same values, by the entries of a level. */
  Code units(TrieCursor cursor) {
    return fields.shared(
        RuntimeTypes.ENTRY_UNITS,
        Code.of(
            "$L.level($L)$Z.units($L.unitsOrWide())",
            trie(cursor),
            cursor.depth(),
            dictionary(cursor.variable())),
        JavaNames.of(cursor.variable()),
        "units");
  }

  Code matches(Variable variable, Code pattern) {
    return fields.shared(
        RuntimeTypes.TEXT_MATCHES,
        Code.of("matching($L,$W$L)", dictionary(variable), pattern),
        variable.name(),
        "matches");
  }

  Code interner(Variable variable) {
    return once(
        variable,
        () ->
            fields.fresh(
                generic(RuntimeTypes.INTERNER, variable),
                sharesInterners ? Code.of("interner($S)", variable.name()) : Code.of("interner()"),
                variable.name(),
                "ids"));
  }

  /** The trie that a cursor is in. */
  Code trie(TrieCursor cursor) {
    TrieCursor deepest = program.trieOf(cursor);
    if (deepest.atom() instanceof Atom.Members members) {
      Code elements = Code.of("members($L,$W$L)", dictionary(members.element()), elements(members));
      return fields.shared(RuntimeTypes.TRIE, elements, members.name(), "members");
    }
    if (deepest.atom() instanceof Atom.Stored atom && atom.isGrowing()) {
      TableSchema view = atom.table().orElseThrow().source();
      List<Integer> columns =
          deepest.prefix().stream()
              .map(each -> view.indexOf(Objects.requireNonNull(atom.site(each).column())))
              .toList();
      return fields.shared(
          RuntimeTypes.GROWING_TRIE,
          views.rows(view).then(".trie($L)", columns),
          IndexFields.name(deepest));
    }
    return once(
        deepest,
        () ->
            fields.shared(
                RuntimeTypes.TRIE,
                Code.of("use($L)", (deepest.atom().isView() ? viewIndexes : indexes).trie(deepest)),
                IndexFields.name(deepest)));
  }

  /** The collection after an {@code in}. */
  Code elements(Atom.Members members) {
    List<Code> choices =
        members.choices().stream()
            .map(
                each ->
                    each instanceof Expr.Argument given
                        ? argument(given.parameter(), false)
                        : inputs.literal((Expr.Literal) each))
            .toList();
    return members.collection().isPresent()
        ? choices.get(0)
        : Code.of("$T.<$T>asList($Z$L)", Arrays.class, Object.class, choices);
  }

  /**
   * The trie to iterate over when several share a first variable: the one with the fewest keys,
   * chosen at run time.
   */
  Code leader(List<TrieCursor> roots) {
    List<Code> tries = roots.stream().map(this::trie).toList();
    return tries.size() == 1
        ? tries.get(0)
        : fields.shared(
            RuntimeTypes.TRIE,
            Code.of("$T.fewest($L)", RuntimeTypes.TRIE, tries),
            JavaNames.of(roots.get(0).variable()),
            "leader");
  }

  Code roots(List<TrieCursor> roots) {
    return fields.shared(
        RuntimeTypes.INTS,
        Code.of("$L.roots()", leader(roots)),
        JavaNames.of(roots.get(0).variable()),
        "roots");
  }

  Code level(TrieCursor cursor) {
    return ofLevel(
        cursor,
        cursor.atom().isGrowing() ? RuntimeTypes.KEY_LISTS : RuntimeTypes.LEVEL,
        "",
        "level");
  }

  Code keys(TrieCursor cursor) {
    return cursor.depth() == 0
        ? roots(List.of(cursor))
        : ofLevel(cursor, RuntimeTypes.INTS, ".keys()", "keys");
  }

  /** The same as {@link #keys}, in as few bytes as the index holds them. */
  Code ids(TrieCursor cursor) {
    return cursor.depth() == 0
        ? fields.shared(
            RuntimeTypes.ID_ARRAY,
            Code.of("$T.of($L.roots())", RuntimeTypes.ID_ARRAY, trie(cursor)),
            JavaNames.of(cursor.variable()),
            "ids")
        : ofLevel(cursor, RuntimeTypes.ID_ARRAY, ".ids()", "ids");
  }

  Code probe(TrieCursor cursor) {
    return once(
        List.of(cursor),
        () ->
            fields.fresh(
                RuntimeTypes.LIST_PROBE,
                Code.of(
                    "new $T($L.level($L))", RuntimeTypes.LIST_PROBE, trie(cursor), cursor.depth()),
                JavaNames.of(cursor.variable()),
                "under",
                JavaNames.of(cursor.parent().variable())));
  }

  Code lookahead(TrieCursor root, Code source) {
    return fields.fresh(
        RuntimeTypes.LOOKAHEAD,
        Code.of("new $T($L,$W$L)", RuntimeTypes.LOOKAHEAD, trie(root), source),
        root.atom().name(),
        "ahead");
  }

  Code starts(TrieCursor cursor) {
    return ofLevel(cursor, RuntimeTypes.INTS, ".starts()", "starts");
  }

  Code axis(Atom.Axis axis) {
    return fields.shared(
        RuntimeTypes.AXIS, Code.of("use($L)", indexes.axis(axis)), axis.lower().toString(), "axis");
  }

  Code newAncestors(Atom.Axis axis) {
    return fields.fresh(
        RuntimeTypes.ANCESTORS,
        Code.of("new $T($L)", RuntimeTypes.ANCESTORS, axis(axis)),
        axis.upper().toString(),
        "ancestors");
  }

  Code newIntersection(List<TrieCursor> lists) {
    List<Code> levels =
        lists.stream().map(list -> Code.of("$L.level($L)", trie(list), list.depth())).toList();
    ClassName type =
        lists.stream().anyMatch(list -> list.atom().isGrowing())
            ? RuntimeTypes.GROWING_INTERSECTION
            : RuntimeTypes.INTERSECTION;
    return fields.fresh(
        type, Code.of("new $T($L)", type, levels), "shared", JavaNames.of(lists.get(0).variable()));
  }

  /**
   * Declares the field that tracks which entries of the array {@code keys} may still lead to a
   * match.
   */
  Code survivors(Scratch survivors, Code keys) {
    return declare(
        survivors, RuntimeTypes.SURVIVORS, Code.of("new $T($L)", RuntimeTypes.SURVIVORS, keys));
  }

  /** Declares the memo of a procedure that counts, or that says yes or no. */
  Code memo(Scratch memo, boolean counts) {
    return memo.kind() == Scratch.Kind.DENSE_MEMO
        ? declare(
            memo,
            RuntimeTypes.DENSE_MEMO,
            Code.of("$L($L)", counts ? "countsById" : "answersById", limits(memo)))
        : scratch(memo);
  }

  Code valueMemo(Scratch memo, JavaType values) {
    return declare(
        memo,
        RuntimeTypes.of(RuntimeTypes.VALUE_MEMO, Poet.type(values)),
        Code.of("valuesById($L)", limits(memo)));
  }

  Code scratch(Scratch scratch) {
    return switch (scratch.kind()) {
      case SET ->
          declare(
              scratch,
              RuntimeTypes.TUPLE_SET,
              Code.of("new $T($L)", RuntimeTypes.TUPLE_SET, limits(scratch)));
      case SHARED_SET ->
          declare(scratch, RuntimeTypes.SHARED_SET, Code.of("sharedSet($L)", limits(scratch)));
      case HASH_MEMO -> declare(scratch, RuntimeTypes.MEMO, Code.of("memo($L)", limits(scratch)));
      case ROWS ->
          declare(
              scratch,
              RuntimeTypes.TUPLES,
              Code.of("new $T(/* columns= */ $L)", RuntimeTypes.TUPLES, scratch.key().size()));
      case DELTA -> {
        TableSchema view = inputs.table(scratch.key().get(0).variable()).source();
        yield fields.shared(
            RuntimeTypes.TUPLES, views.rows(view).then(".delta()"), "new", view.name());
      }
      case DENSE_MEMO, VALUE_MEMO, SURVIVORS -> Objects.requireNonNull(stateful.get(scratch));
    };
  }

  /** {@code scales} prints the scale of an aggregate that has one. */
  Code accumulator(Sink.Aggregate aggregate, Function<Op, Code> scales) {
    return once(
        aggregate,
        () -> {
          Variable subject = aggregate.subject();
          ScalarType values = aggregate.type();
          boolean byId = aggregate.input() == Sink.Input.ORDERED_IDS;
          ClassName type = RuntimeTypes.accumulator(aggregate.function().accumulator(values, byId));
          Code source =
              switch (aggregate.input()) {
                case COUNTS -> Code.of("this.call");
                case IDS_OF_NUMBERS -> dictionary(Objects.requireNonNull(subject));
                case SCALED -> scales.apply(Objects.requireNonNull(aggregate.scale()));
                case ORDERED_IDS, LONGS, VALUES -> Code.EMPTY;
              };
          TypeName declared =
              values == null || values.isNumber() || byId
                  ? type
                  : RuntimeTypes.of(type, Poet.type(values.javaType()));
          return fields.fresh(
              declared,
              Code.of("aggregate($T.$L($Z$L))", type, aggregate.function(), source),
              aggregate.function().toString(),
              "of",
              subject == null ? "term " + (aggregate.term() + 1) : JavaNames.of(subject));
        });
  }

  private List<Code> limits(Scratch scratch) {
    return scratch.key().stream().map(Local::variable).map(inputs::limit).toList();
  }

  private Code declare(Scratch scratch, TypeName type, Code value) {
    String key =
        scratch.key().stream()
            .limit(2)
            .map(Local::variable)
            .map(JavaNames::of)
            .collect(Collectors.joining(" "));
    return once(scratch, () -> fields.fresh(type, value, key, scratch.kind().toString()));
  }

  private Code once(Object meaning, Supplier<Code> field) {
    Code known = stateful.get(meaning);
    if (known == null) {
      known = field.get();
      stateful.put(meaning, known);
    }
    return known;
  }

  private Code ofLevel(TrieCursor cursor, TypeName type, String member, String role) {
    return fields.shared(
        type,
        Code.of("$L.level($L)$L", trie(cursor), cursor.depth(), member),
        JavaNames.of(cursor.variable()),
        role,
        "by",
        JavaNames.of(cursor.parent().variable()));
  }

  static TypeName generic(ClassName type, Variable of) {
    return RuntimeTypes.of(type, Poet.type(of.valueType().javaType()));
  }
}
