package dev.cmjoin.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.cmjoin.processor.model.Parameter;
import dev.cmjoin.processor.plan.Atom;
import dev.cmjoin.processor.plan.Cursor;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.Scratch;
import dev.cmjoin.processor.query.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The fields that the loops read: arrays of the built indexes, dictionaries and scratch space. */
final class WorkerFields {
  private final Fields fields;
  private final Inputs inputs;
  private final IndexFields indexes;
  private final Map<Parameter, String> arguments;
  private final List<Cursor> tries;
  private final Map<Cursor, String> trieFields = new HashMap<>();
  private final Map<Variable, String> computedIds = new HashMap<>();
  private final Map<Scratch, String> scratchFields = new HashMap<>();

  WorkerFields(
      Plan plan,
      Fields fields,
      Inputs inputs,
      IndexFields indexes,
      Map<Parameter, String> arguments) {
    this.fields = fields;
    this.inputs = inputs;
    this.indexes = indexes;
    this.arguments = arguments;
    tries = plan.tries();
  }

  String argument(Parameter parameter) {
    return Objects.requireNonNull(arguments.get(parameter));
  }

  String dictionary(Variable variable) {
    return fields.shared(
        Types.of(Types.DICTIONARY, variable.valueType().javaType()),
        CodeBlock.of("$L.dictionary()", inputs.domain(variable)),
        variable.name(),
        "values");
  }

  String computedIds(Variable variable) {
    return computedIds.computeIfAbsent(
        variable,
        unused ->
            fields.fresh(
                Types.of(Types.COMPUTED, variable.valueType().javaType()),
                CodeBlock.of("computed()"),
                variable.name(),
                "ids"));
  }

  /** A trie that the cursor is in. */
  String trie(Cursor cursor) {
    Cursor deepest =
        tries.stream().filter(each -> Plan.leadsTo(cursor, each)).findFirst().orElseThrow();
    return trieFields.computeIfAbsent(
        deepest,
        unused ->
            deepest.atom() instanceof Atom.Members members
                ? fields.shared(
                    Types.TRIE,
                    CodeBlock.of(
                        "members($L, $L)",
                        dictionary(members.element()),
                        argument(members.collection())),
                    members.name(),
                    "members")
                : fields.shared(
                    Types.TRIE,
                    CodeBlock.of("use($L)", indexes.trie(deepest)),
                    IndexFields.name(deepest)));
  }

  /** The trie that leads a loop over roots. */
  String leader(List<Cursor> roots) {
    return roots.size() == 1
        ? trie(roots.get(0))
        : fields.shared(
            Types.TRIE,
            CodeBlock.of(
                "$T.fewest($L)", Types.TRIE, Code.names(roots.stream().map(this::trie).toList())),
            Names.of(roots.get(0).variable()),
            "leader");
  }

  String roots(List<Cursor> roots) {
    return fields.shared(
        Types.INTS,
        CodeBlock.of("$L.roots()", leader(roots)),
        Names.of(roots.get(0).variable()),
        "roots");
  }

  String level(Cursor cursor) {
    return ofLevel(cursor, Types.LEVEL, "", "level");
  }

  String keys(Cursor cursor) {
    return ofLevel(cursor, Types.INTS, ".keys()", "keys");
  }

  String starts(Cursor cursor) {
    return ofLevel(cursor, Types.INTS, ".starts()", "starts");
  }

  String axis(Atom.Axis axis) {
    return fields.shared(
        Types.AXIS, CodeBlock.of("use($L)", indexes.axis(axis)), axis.lower().toString(), "axis");
  }

  String newAncestors(Atom.Axis axis) {
    return fields.fresh(
        Types.ANCESTORS,
        CodeBlock.of("new $T($L)", Types.ANCESTORS, axis(axis)),
        axis.upper().toString(),
        "ancestors");
  }

  String newIntersection(List<Cursor> lists) {
    List<CodeBlock> levels =
        lists.stream().map(list -> CodeBlock.of("$L.level($L)", trie(list), list.depth())).toList();
    return fields.fresh(
        Types.INTERSECTION,
        CodeBlock.of("new $T($L)", Types.INTERSECTION, Code.list(levels)),
        "shared",
        Names.of(lists.get(0).variable()));
  }

  String newRows(List<Variable> columns) {
    return fields.fresh(
        Types.TUPLES,
        CodeBlock.of("new $T($L)", Types.TUPLES, columns.size()),
        Names.of(columns.get(0)),
        "rows");
  }

  String newSurvivors(Scratch survivors, String keys) {
    return scratch(
        survivors, Types.SURVIVORS, CodeBlock.of("new $T($L)", Types.SURVIVORS, keys), "survivors");
  }

  /** Declares the memo of a routine that counts, or that says yes or no. */
  String newMemo(Scratch memo, boolean counts) {
    List<Variable> key = memo.key();
    return memo.kind() == Scratch.Kind.LASTING_MEMO && key.size() == 1 && inputs.isDense(key.get(0))
        ? scratch(
            memo,
            Types.DENSE_MEMO,
            CodeBlock.of("$L($L)", counts ? "countsById" : "answersById", inputs.limits(key)),
            "memo")
        : scratch(memo);
  }

  /** A set or a memo, or survivors that have been declared. */
  String scratch(Scratch scratch) {
    CodeBlock shape = inputs.limits(scratch.key());
    return switch (scratch.kind()) {
      case SEEN ->
          scratch(
              scratch, Types.TUPLE_SET, CodeBlock.of("new $T($L)", Types.TUPLE_SET, shape), "seen");
      case SEEN_BY_ALL ->
          scratch(scratch, Types.SHARED_SET, CodeBlock.of("sharedSet($L)", shape), "seen");
      case MEMO, LASTING_MEMO ->
          scratch(scratch, Types.MEMO, CodeBlock.of("new $T($L)", Types.MEMO, shape), "memo");
      case SURVIVORS -> Objects.requireNonNull(scratchFields.get(scratch));
    };
  }

  private String scratch(Scratch scratch, TypeName type, CodeBlock value, String role) {
    return scratchFields.computeIfAbsent(
        scratch,
        unused ->
            fields.fresh(
                type,
                value,
                scratch.key().stream().limit(2).map(Names::of).collect(Collectors.joining(" ")),
                role));
  }

  private String ofLevel(Cursor cursor, TypeName type, String member, String role) {
    return fields.shared(
        type,
        CodeBlock.of("$L.level($L)$L", trie(cursor), cursor.depth(), member),
        Names.of(cursor.variable()),
        role,
        "by",
        Names.of(cursor.parent().variable()));
  }
}
