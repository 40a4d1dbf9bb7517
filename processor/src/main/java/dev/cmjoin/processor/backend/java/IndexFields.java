package dev.cmjoin.processor.backend.java;

import dev.cmjoin.processor.backend.source.Code;
import dev.cmjoin.processor.backend.source.Fields;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.physical.Atom;
import dev.cmjoin.processor.physical.ColumnRef;
import dev.cmjoin.processor.physical.RelationSpec;
import dev.cmjoin.processor.physical.SelectionSpec;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The fields of a query's class that say what to index. */
public final class IndexFields {
  private final Fields fields;
  private final InputFields inputs;
  private final Function<Atom.Mapped, String> mappers;
  private final Function<Variable, Code> rows;
  private final Function<ColumnRef, Code> columns;
  private final Map<Atom, Code> mappings = new HashMap<>();
  private final Map<Variable, Code> interners = new HashMap<>();

  /** {@code mappers} adds the method that computes a function's table, and gives its name. */
  IndexFields(Fields fields, InputFields inputs, Function<Atom.Mapped, String> mappers) {
    this(fields, inputs, mappers, inputs::rows, inputs::column);
  }

  /** For rows and columns that are not those of the sources. */
  IndexFields(
      Fields fields,
      InputFields inputs,
      Function<Atom.Mapped, String> mappers,
      Function<Variable, Code> rows,
      Function<ColumnRef, Code> columns) {
    this.rows = rows;
    this.columns = columns;
    this.fields = fields;
    this.inputs = inputs;
    this.mappers = mappers;
  }

  /** The index whose levels are the cursor's variables. */
  Code trie(TrieCursor deepest) {
    if (deepest.atom() instanceof Atom.Mapped mapped) {
      return mappings
          .computeIfAbsent(mapped, unused -> mapping(mapped))
          .then(deepest.prefix().indexOf(mapped.result()) == 0 ? ".byResult()" : ".byArgument()");
    }
    Atom.Stored atom = (Atom.Stored) deepest.atom();
    List<Code> arguments = new ArrayList<>(List.of(relation(atom)));
    deepest.prefix().forEach(variable -> arguments.add(columns.apply(atom.site(variable))));
    return fields.shared(
        RuntimeTypes.of(RuntimeTypes.INDEX, RuntimeTypes.TRIE),
        atom.isView()
            ? rows.apply(atom.table().orElseThrow().row()).then(".trie($L)", arguments)
            : Code.of("trie($L)", arguments),
        "index of",
        name(deepest));
  }

  Code axis(Atom.Axis axis) {
    return fields.shared(
        RuntimeTypes.of(RuntimeTypes.INDEX, RuntimeTypes.AXIS),
        Code.of("axis($L)", rows.apply(axis.lower().position())),
        "index of",
        axis.lower().toString(),
        "axis");
  }

  /** The field for the interner that gives ids to function results, to join them on {@code key}. */
  Code interner(Variable key) {
    return interners.computeIfAbsent(
        key,
        unused ->
            fields.fresh(
                WorkerFields.generic(RuntimeTypes.INTERNER, key),
                Code.of("new $T<>()", RuntimeTypes.INTERNER),
                key.name(),
                "ids"));
  }

  /** What to call the trie of a cursor: after its table and its first two columns. */
  static String name(TrieCursor cursor) {
    String first =
        cursor.prefix().stream().limit(2).map(JavaNames::of).collect(Collectors.joining(" and "));
    return cursor.atom().name() + (first.isEmpty() ? "" : " by " + first);
  }

  public Code relation(Atom.Stored atom) {
    List<RelationSpec.Part> parts = atom.relation().parts();
    Code code = Code.of("$T.of($L)", RuntimeTypes.RELATION, selection(parts.get(0).selection()));
    for (RelationSpec.Part part : parts.subList(1, parts.size())) {
      code = code.then("$Z.$L($L)", part.side() ? "with" : "then", selection(part.selection()));
    }
    for (RelationSpec.Equality equality : atom.relation().equalities()) {
      code =
          code.then(
              "$Z.equal($L, $L)", columns.apply(equality.left()), columns.apply(equality.right()));
    }
    return fields.shared(RuntimeTypes.RELATION, code, atom.name(), "relation");
  }

  private Code mapping(Atom.Mapped mapped) {
    Code value =
        Code.of(
            "new $T($L,$W$L,$Wthis::$L)",
            RuntimeTypes.MAPPING,
            relation(mapped.source()),
            columns.apply(mapped.source().site(mapped.argument())),
            mappers.apply(mapped));
    return fields.fresh(RuntimeTypes.MAPPING, value, mapped.name(), "mapping");
  }

  private Code selection(SelectionSpec selection) {
    Code code = Code.of("$T.of($L)", RuntimeTypes.SELECTION, rows.apply(selection.owner()));
    for (SelectionSpec.Filter filter : selection.filters()) {
      if (filter instanceof SelectionSpec.Present present) {
        code = code.then("$Z.present($L)", columns.apply(present.site()));
      } else if (filter instanceof SelectionSpec.Compared compared) {
        code =
            code.then(
                "$Z.where($L, $T.$L, $L)",
                columns.apply(compared.site()),
                RuntimeTypes.OPERATOR,
                compared.operator().name(),
                inputs.literal(compared.constant()));
      } else if (filter instanceof SelectionSpec.Related related) {
        code =
            code.then(
                "$Z.comparing($L, $T.$L, $L)",
                columns.apply(related.left()),
                RuntimeTypes.OPERATOR,
                related.operator().name(),
                columns.apply(related.right()));
      } else if (filter instanceof SelectionSpec.Having having) {
        code =
            code.then(
                "$Z.$L($L)", having.wanted() ? "having" : "lacking", selection(having.below()));
      } else if (filter instanceof SelectionSpec.Under under) {
        code = code.then("$Z.under($L)", selection(under.above()));
      }
    }
    return selection.filters().isEmpty()
        ? code
        : fields.shared(RuntimeTypes.SELECTION, code, inputs.label(selection.owner()), "selection");
  }
}
