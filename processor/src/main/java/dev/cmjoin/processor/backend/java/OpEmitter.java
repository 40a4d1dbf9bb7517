package dev.cmjoin.processor.backend.java;

import com.palantir.javapoet.TypeName;
import dev.cmjoin.processor.backend.source.Code;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.StaticMethod;
import dev.cmjoin.processor.logical.CompareOp;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.loop.Local;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.physical.TrieCursor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Prints an operation as a Java expression. */
final class OpEmitter implements Op.Visitor<Code> {
  /** Where the expression stands, which decides what it can read. */
  enum Place {
    /** In a method of the class of the loops. */
    LOOPS,
    /** In the value of a field of that class. */
    FIELD,
    /** In a method of the query's class, which all calls share, so that no argument is in reach. */
    QUERY
  }

  private final QueryContext query;
  private final WorkerFields worker;
  private final Place place;

  OpEmitter(QueryContext query, Place place) {
    this.query = query;
    this.place = place;
    worker = query.worker;
  }

  /** The opposite of a test, without two negations. */
  Code negation(Op test) {
    if (test.is(Opcode.Basic.NOT)) {
      return visit(test.operand(0));
    } else if (test.is(Opcode.Basic.NOT_NULL)) {
      return Code.of("$L == null", visit(test.operand(0)));
    } else if (test.opcode() instanceof Opcode.Compare compare && !compare.byValue()) {
      return visit(Op.compare(test.operand(0), compare.operator().negated(), test.operand(1)));
    } else if (test.opcode() instanceof Opcode.OnTrie on
        && on.access() == Opcode.TrieAccess.HAS_ROWS) {
      return Code.of("$L.isEmpty()", worker.trie(on.cursor()));
    }
    return test.equals(Op.TRUE) ? Code.of("false") : Code.of("!$L", operand(test));
  }

  @Override
  public Code local(Local local) {
    return Code.name(query.locals.name(local), false);
  }

  @Override
  public Code number(int number) {
    return Code.of("$L", number);
  }

  @Override
  public Code given(Opcode.Given given) {
    return given.value() instanceof Expr.Argument argument
        ? worker.argument(argument.parameter(), place == Place.LOOPS)
        : query.inputs.literal((Expr.Literal) given.value(), given.type());
  }

  @Override
  public Code text(String text) {
    return Code.of("$S", text);
  }

  @Override
  public Code basic(Opcode.Basic opcode, List<Op> operands) {
    if (opcode == Opcode.Basic.SKIP_LOOP) {
      Variable skipped = ((Local) operands.get(0).opcode()).variable();
      return Code.of("noteIterations($L, $L)", query.numberLoop(skipped), visit(operands.get(1)));
    }
    if (opcode == Opcode.Basic.NOT) {
      return negation(operands.get(0));
    }
    List<Code> all =
        operands.stream()
            .map(
                op ->
                    switch (opcode) {
                      case AND, OR, CHOOSE -> clause(op, opcode);
                      case MINUS ->
                          op.is(opcode) && !op.equals(operands.get(1)) ? visit(op) : operand(op);
                      case PLUS, NOT_NULL -> operand(op);
                      default -> visit(op);
                    })
            .toList();
    Object[] each = all.toArray();
    return switch (opcode) {
      case TRUE -> Code.of("true");
      case NULL -> Code.of("null");
      case WIDE -> Code.of("$T.WIDE", Opcode.Library.function("Scaled", "").owner());
      case CHOOSE -> Code.of("$L$W? $L$W: $L", each);
      case AND -> Code.of("$L$W&& $L", each);
      case OR -> Code.of("$L$W|| $L", each);
      case LIST -> Code.of("$T.<$T>asList($L)", Arrays.class, Object.class, all);
      case PLUS -> Code.of("$L + $L", each);
      case MINUS -> Code.of("$L$W- $L", each);
      case MAX -> Code.of("$T.max($L)", Math.class, all);
      case MIN -> Code.of("$T.min($L)", Math.class, all);
      case TIMES -> Code.of("$T.times($L)", RuntimeTypes.COUNTS, all);
      case NOT_NULL -> Code.of("$L != null", each);

      case SET_OF -> Code.of("$T.setOf($L)", RuntimeTypes.VALUES, all);
      case IS_IN -> Code.of("$T.isIn($L)", RuntimeTypes.VALUES, all);
      case ASSIGN -> Code.of("$L = $L", each);
      case CALLBACK -> Code.of("noteCallback()");
      case FOUND -> Code.of("found()");
      case EMIT -> Code.of("emit($L)", all);
      case NEW_ROW -> newRow(all);
      case APPEND -> Code.of("append($L)", all);
      case INSERT -> Code.of("insert($L)", all);
      case OFFER -> Code.of("offer($L)", all);
      case OFFER_ID -> Code.of("offerId($L)", all);
      case INSERT_ALL -> Code.of("insertAll($L)", all);
      case OFFER_ID_TO_ALL -> Code.of("offerIdToAll($L)", all);
      case OFFER_VALUE -> Code.of("offerValue($L)", all);
      case KEEP -> Code.of("keep($L)", all);
      case GROUP -> Code.of("group($L)", all);
      case GROUP_IN_TURN -> Code.of("groupInTurn($L)", all);
      case CELL -> Code.of("cell($L)", all);
      case IS_BEATEN -> Code.of("isBeaten($L)", all);
      case UNBOUNDED, SKIP_LOOP, NOT ->
          throw new IllegalArgumentException(opcode + " is no expression");
    };
  }

  @Override
  public Code compare(Opcode.Compare compare, Op left, Op right) {
    CompareOp operator = compare.operator();
    return compare.byValue()
        ? Code.of(
            "$T.test($L,$W$T.$L,$W$L)",
            RuntimeTypes.VALUES,
            visit(left),
            RuntimeTypes.OPERATOR,
            operator.name(),
            visit(right))
        : Code.of(
            "$L $L $L",
            side(left),
            operator == CompareOp.EQUAL ? "==" : operator.symbol(),
            side(right));
  }

  private Code side(Op op) {
    return op.is(Opcode.Basic.CHOOSE) ? operand(op) : visit(op);
  }

  @Override
  public Code cast(JavaType target, Op value) {
    // Java would read `(Long) -1` as a subtraction.
    boolean isNegative =
        value.opcode() instanceof Opcode.Given given && given.value().toString().startsWith("-");
    return Code.of(isNegative ? "($T) ($L)" : "($T) $L", target, operand(value));
  }

  @Override
  public Code library(Opcode.Library method, List<Op> arguments) {
    return Code.of("$T.$L($Z$L)", method.owner(), method.method(), visitAll(arguments));
  }

  @Override
  public Code call(StaticMethod method, List<Op> arguments) {
    return Code.of("$L($L)", query.shared.wrappers.nameOf(method), visitAll(arguments));
  }

  @Override
  public Code invoke(Procedure procedure) {
    String method =
        place == Place.QUERY
            ? ProcedureEmitter.mapper(query, procedure)
            : ProcedureEmitter.emit(query, procedure);
    // A field's value may have to wait for the arguments that the method reads.
    return Code.of(
        "$L($L)",
        Code.name(method, place == Place.FIELD),
        procedure.parameters().stream().map(this::local).toList());
  }

  @Override
  public Code perCall(Opcode.PerCall field, Op value) {
    TypeName type = Poet.type(field.type());
    return place == Place.QUERY
        ? query.queryFields.shared(type, visit(value), field.name())
        : worker.fields.shared(type, new OpEmitter(query, Place.FIELD).visit(value), field.name());
  }

  @Override
  public Code trie(Opcode.OnTrie on, List<Op> operands) {
    TrieCursor cursor = on.cursor();
    List<Code> all =
        visitAll(on.access() == Opcode.TrieAccess.AHEAD ? operands.subList(0, 2) : operands);
    boolean isRoots = cursor.depth() == 0;
    return switch (on.access()) {
      case HAS_ROWS -> Code.of("!$L.isEmpty()", worker.trie(cursor));
      case HAS_ROOT -> Code.of("$L.has($L)", worker.trie(cursor), all);
      case RANK -> Code.of("$L.rank($L)", worker.trie(cursor), all);
      case FIND -> Code.of("$L.find($L)", worker.level(cursor), all);
      case HAS -> Code.of("$L.has($L)", worker.probe(cursor), all);
      case KEY -> Code.of("$L.at($L)", worker.ids(cursor), all);
      case KEYS -> worker.ids(cursor);
      case AHEAD ->
          Code.of(
              "$L.at($L)",
              worker.lookahead(cursor, source(operands.subList(2, operands.size()))),
              all);
      case UNITS ->
          all.isEmpty() ? worker.units(cursor) : Code.of("$L.at($L)", worker.units(cursor), all);
      case START -> isRoots ? Code.of("0") : Code.of("$L[$L]", worker.starts(cursor), all);
      case END ->
          isRoots
              ? Code.of("$L.rootCount()", worker.trie(cursor))
              : Code.of("$L[$L + 1]", worker.starts(cursor), all);
    };
  }

  @Override
  public Code axis(Opcode.OnAxis on, List<Op> operands) {
    return Code.of(
        "$L.$L($L)",
        worker.axis(on.axis()),
        on.access().name().toLowerCase(Locale.ROOT),
        visitAll(operands));
  }

  @Override
  public Code values(Opcode.OnValues on, List<Op> operands) {
    Variable variable = on.variable();
    Code argument =
        Code.of(
            "$L",
            visitAll(
                on.access() == Opcode.ValueAccess.MATCHES ? operands.subList(0, 1) : operands));
    return switch (on.access()) {
      case MATCHES ->
          Code.of(
              "$L.has($L)",
              worker.matches(variable, new OpEmitter(query, Place.FIELD).visit(operands.get(1))),
              argument);
      case FIND -> Code.of("$L.find($L)", dictionary(variable), argument);
      case FIND_LONG -> Code.of("$L.findLong($L)", dictionary(variable), argument);
      case UNITS -> Code.of("$L.at($L)", worker.units(variable), argument);
      case SCALE -> Code.of("$L.scale()", dictionary(variable));
      case FROM_INCLUDING -> edge("idsFrom", variable, argument, true);
      case FROM_EXCLUDING -> edge("idsFrom", variable, argument, false);
      case TO_INCLUDING -> edge("idsTo", variable, argument, true);
      case TO_EXCLUDING -> edge("idsTo", variable, argument, false);
      case DECODE -> Code.of("$L.get($L)", dictionary(variable), argument);
      case DECODE_ONCE -> Code.of("$L.getOnce($L)", dictionary(variable), argument);
      case DECODE_OR_NULL -> Code.of("$L.getOrNull($L)", dictionary(variable), argument);
      case DECODE_PRIMITIVE ->
          Code.of(
              "$L.$LAt($L)",
              dictionary(variable),
              variable.valueType().unboxed().simpleName(),
              argument);
      case INTERN -> Code.of("$L.add($L)", interner(variable), argument);
      case INTERN_PRIMITIVE ->
          Code.of(
              "$L.add$L($L)",
              interner(variable),
              variable.valueType().kind() == ScalarType.Kind.INT ? "Int" : "Long",
              argument);
      case UNINTERN -> Code.of("$L.getOrNull($L)", worker.interner(variable), argument);
      case NODE -> Code.of("$L.node($L)", query.inputs.rows(variable), argument);
      case NODE_OR_NULL ->
          Code.of("$2L == 0 ? null : $1L.node($2L)", query.inputs.rows(variable), argument);
    };
  }

  @Override
  public Code encode(Opcode.Encode encode, Op value) {
    return Code.of(
        "$L.$L($L)",
        worker.targetValues(encode.column()),
        encode.whole() ? "addLong" : "add",
        visit(value));
  }

  @Override
  public Code elements(Opcode.Elements list, List<Op> keys) {
    return Code.of(
        "nested($L.of($L))", Objects.requireNonNull(query.lists.get(list.term())), visitAll(keys));
  }

  @Override
  public Code scratch(Opcode.OnScratch on, List<Op> operands) {
    String method =
        switch (on.access()) {
          case CLEAR -> "clear";
          case IS_NEW -> "add";
          case KEEP_ALIVE -> "keep";
          case APPEND -> "append";
          case PAD -> "padIfEmpty";
          case ROWS -> "size";
          case CELL -> "get";
        };
    return Code.of("$L.$L($L)", worker.scratch(on.scratch()), method, visitAll(operands));
  }

  @Override
  public Code aggregate(Opcode.OnAggregate on, List<Op> operands) {
    String method =
        switch (on.access()) {
          case ADD -> "add";
          case ADD_VALUE -> "addValue";
          case ADD_LONG -> "addLong";
          case ADD_SCALED -> "addScaled";
          case ADD_ALL -> "addAll";
          case RESULT -> "get";
          case RESULT_AS_NUMBER -> "number";
        };
    return Code.of("$L.$L($L)", accumulator(query, on.aggregate()), method, visitAll(operands));
  }

  @Override
  public Code size(Opcode.Scan scan, List<Op> operands) {
    return new ScanEmitter(query, this, scan.candidates(), operands).size();
  }

  @Override
  public Code marker(Opcode.Begin begin) {
    throw new IllegalArgumentException("PlaceClears has not run");
  }

  /** An operand of an operator that binds tighter than any other. */
  private Code operand(Op op) {
    return op.isInfix() ? Code.of("($L)", visit(op)) : visit(op);
  }

  /** An operand of {@code &&}, {@code ||} or {@code ?:}. */
  private Code clause(Op op, Opcode.Basic around) {
    boolean needsParentheses =
        op.is(Opcode.Basic.CHOOSE)
            || (!op.is(around) && (op.is(Opcode.Basic.OR) || op.is(Opcode.Basic.AND)));
    return needsParentheses ? operand(op) : visit(op);
  }

  private Code newRow(List<Code> values) {
    Result result = query.plan.query().method().result();
    if (query.plan.program().sink().target() != null) {
      return Code.of("new int[] {$Z$L}", values);
    }
    if (values.isEmpty()) {
      return Code.of("true");
    }
    if (result.isRecord()) {
      return Code.of("new $T($Z$L)", result.rowType(), values);
    }
    return result.rowType().equals(Result.ANY_ROW)
        ? Code.of("$T.<$T>asList($Z$L)", Arrays.class, Object.class, values)
        : values.get(0);
  }

  /** Where a loop finds its ids: in a level, or in a column of a round's rows. */
  private Code source(List<Op> source) {
    return source.get(0).opcode() instanceof Opcode.OnScratch on
        ? Code.of("$L, /* column= */ $L", worker.scratch(on.scratch()), visit(source.get(1)))
        : visit(source.get(0));
  }

  private Code edge(String method, Variable variable, Code value, boolean included) {
    return Code.of("$L($L, $L, /* included= */ $L)", method, dictionary(variable), value, included);
  }

  private Code interner(Variable variable) {
    return place == Place.QUERY ? query.indexes.interner(variable) : worker.interner(variable);
  }

  private Code dictionary(Variable variable) {
    return place == Place.QUERY ? query.inputs.dictionary(variable) : worker.dictionary(variable);
  }

  private List<Code> visitAll(List<Op> operands) {
    return operands.stream().map(this::visit).toList();
  }

  /** The field of an aggregate's accumulator. */
  static Code accumulator(QueryContext query, Sink.Aggregate aggregate) {
    return query.worker.accumulator(aggregate, new OpEmitter(query, Place.FIELD)::visit);
  }
}
