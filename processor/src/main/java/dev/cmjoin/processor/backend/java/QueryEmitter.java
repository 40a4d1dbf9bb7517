package dev.cmjoin.processor.backend.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.cmjoin.processor.backend.source.Code;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.backend.source.SourceText;
import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Prints the class of one query: what it loads and indexes, how a call starts, and its loops. */
public final class QueryEmitter {
  private final QueryContext query;
  private final QueryMethod method;
  private final Sink sink;
  private final ClassName loops;
  private final WorkerEmitter.Emitted worker;
  private final ViewEmitter views;
  private final EstimateEmitter estimates;
  private @Nullable MethodSpec estimate;

  /** Set where the caller of {@code answer} cannot know which parameters the loops read. */
  private boolean takesAllParameters;

  /** {@code loops} is what to call the inner class that holds the loops. */
  public QueryEmitter(QueryContext query, ClassName loops) {
    this.query = query;
    this.loops = loops;
    method = query.plan.query().method();
    sink = query.plan.program().sink();
    views = new ViewEmitter(query.shared, query.plan.views(), loops);
    worker = WorkerEmitter.emit(query, loops);
    estimates = new EstimateEmitter(query);
  }

  /** A source file that holds nothing but the query, as a public class. */
  public static String emitAlone(Catalog catalog, Plan plan, JavaType name) {
    QueryEmitter emitter =
        new QueryEmitter(
            new QueryContext(name, catalog, plan),
            Poet.raw(name.nested(name.simpleName() + "Loops")));
    emitter.takesAllParameters = true;
    TypeSpec type = emitter.build(List.of(Modifier.PUBLIC)).addModifiers(Modifier.PUBLIC).build();
    return SourceText.tidy(JavaFile.builder(name.packageName(), type).build().toString());
  }

  /** The class, to be nested in another. */
  public TypeSpec emitClass() {
    return build(List.of()).addModifiers(Modifier.PRIVATE, Modifier.STATIC).build();
  }

  /**
   * Gives the class a method that estimates its plan, and returns a supplier of that estimate for
   * the query held in {@code field}.
   */
  public CodeBlock estimate(Plan.Variant variant, String field) {
    estimate = estimates.emit(variant);
    return CodeBlock.of(
        "() -> $L.estimate($L)",
        field,
        SourceText.names(estimates.parameters().stream().map(Parameter::name).toList()));
  }

  /** The answer of the query held in {@code field}, inside the interface's method. */
  public CodeBlock answer(String field) {
    return query.shared.isMaterialized
        ? CodeBlock.of("$L.kept.get()", field)
        : call(field, Parameter::name);
  }

  /** The interface's method, which runs some statements and then gives an answer its shape. */
  public MethodSpec emitMethod(CodeBlock before, CodeBlock answer, List<String> summary) {
    Result result = method.result();
    MethodSpec.Builder spec =
        MethodSpec.methodBuilder(method.name())
            .addJavadoc("Runs this query.\n\n")
            .addJavadoc(SourceText.preformatted(summary))
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC);
    method
        .parameters()
        .forEach(parameter -> spec.addParameter(Poet.type(parameter.javaType()), parameter.name()));
    spec.addCode(before);
    String consumer = result.consumer();
    if (consumer != null) {
      return spec.addParameter(Poet.type(result.declaredType()), consumer)
          .addStatement("$L.forEach($L)", answer, consumer)
          .build();
    }
    String shaped =
        switch (result.shape()) {
          case LIST -> ".toList()";
          case SET -> ".toSet()";
          case STREAM -> ".stream()";
          case OPTIONAL -> ".optional()";
          case ONE -> ".one()";
          case EXISTS, CONSUMER -> "";
        };
    return spec.returns(Poet.type(result.declaredType()))
        .addStatement("return $L$L", answer, shaped)
        .build();
  }

  /** The call of {@code target.answer(...)}. {@code names} gives the Java name of each argument. */
  public CodeBlock call(String target, Function<Parameter, String> names) {
    return CodeBlock.of(
        "$L.answer($L)", target, SourceText.names(needed().stream().map(names).toList()));
  }

  /**
   * Builds the class. {@code access} holds the modifiers of its constructor and of {@code answer}.
   */
  private TypeSpec.Builder build(List<Modifier> access) {
    TypeSpec.Builder type =
        TypeSpec.classBuilder(Objects.requireNonNull(loops.enclosingClassName()))
            .addModifiers(Modifier.FINAL)
            .superclass(RuntimeTypes.QUERY);
    int number = 0;
    for (String constant : query.shared.loops.keySet()) {
      type.addField(
          FieldSpec.builder(int.class, constant, Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
              .initializer("$L", number++)
              .build());
    }
    // One string, since an array of names would make the constructor of a large query too long.
    String loopNames =
        query.shared.loops.values().stream()
            .map(loop -> loop.name().contains(" ") ? "`" + loop + "`" : loop.name())
            .collect(Collectors.joining(" "));
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(access)
            .addParameter(RuntimeTypes.LOADER, "loader")
            .addParameter(RuntimeTypes.INDEX_SET, "indexes")
            .addStatement(
                "super(loader, indexes, $S,$W/* resultExponent= */ $S,$W/* loopVariables= */ $S)",
                method.title(),
                query.plan.bounds().result().toString(),
                loopNames);
    MethodSpec answer = answer().addModifiers(access).build();
    query.queryFields.addTo(type, constructor);
    if (query.shared.isMaterialized) {
      TypeName rows = RuntimeTypes.of(RuntimeTypes.ANSWER, Poet.type(method.result().rowType()));
      type.addField(RuntimeTypes.of(ClassName.get(Supplier.class), rows), "kept", Modifier.FINAL);
      constructor.addStatement("kept = materialize($S, this::answer)", method.name());
    }
    Stream.concat(views.rules(), Stream.of(query))
        .flatMap(rule -> rule.inputs.checks(table -> true).stream())
        .distinct()
        .forEach(constructor::addStatement);
    query
        .shared
        .views
        .statements()
        .forEach(statement -> constructor.addStatement(statement.block()));
    type.addMethod(constructor.build()).addMethod(answer);
    Stream.ofNullable(estimate).forEach(type::addMethod);
    query.shared.methods.forEach(each -> type.addMethod(each.build()));
    query.shared.wrappers.addTo(type);
    views.workers().forEach(each -> type.addTypes(each.types()));
    return type.addTypes(worker.types());
  }

  /** The parameters that the loops or the limit read. */
  private List<Parameter> needed() {
    List<Parameter> inLoops =
        Stream.concat(views.workers(), Stream.of(worker))
            .flatMap(each -> each.parameters().stream())
            .toList();
    List<Expr> limits =
        Stream.concat(query.plan.views().plans(), Stream.of(query.plan))
            .flatMap(plan -> Stream.ofNullable(plan.query().limit()))
            .toList();
    return method.parameters().stream()
        .filter(
            each ->
                takesAllParameters
                    || inLoops.contains(each)
                    || limits.contains(new Expr.Argument(each)))
        .toList();
  }

  private MethodSpec.Builder answer() {
    MethodSpec.Builder spec = MethodSpec.methodBuilder("answer");
    needed()
        .forEach(each -> spec.addParameter(Poet.type(each.javaType()), query.worker.nameOf(each)));
    Map<Parameter, String> passed = new HashMap<>();
    needed()
        .forEach(
            each ->
                passed.put(each, each.collection() ? copy(spec, each) : query.worker.nameOf(each)));
    Function<Parameter, String> names = each -> Objects.requireNonNull(passed.get(each));
    views.register(spec, names);
    Code workers = views.factory(worker, "views.in(call)", names);
    List<Code> joins = worker.joins();
    JavaType row = method.result().rowType().box();
    Code answer =
        switch (sink.kind()) {
          case EXISTS -> Code.of("this.<$T>exists($L,$W$L)", loops, workers, joins);
          case INSERT -> throw new IllegalArgumentException("The result is no view");
          case STREAM -> Code.of("this.<$T, $T>rows($Z$L,$W$L)", row, loops, workers, joins);
          case SORT, GROUP ->
              Code.of(
                  "this.<$T, $T>tabulated($Z$L,$W$T.of($L))",
                  row,
                  loops,
                  workers,
                  List.class,
                  joins);
        };
    boolean exists = sink.kind() == Sink.Kind.EXISTS;
    if (sink.limit() != null) {
      Object limit =
          sink.limit() instanceof Expr.Argument given
              ? query.worker.nameOf(given.parameter())
              : query.inputs.literal((Expr.Literal) sink.limit());
      answer =
          exists
              ? Code.of("checkLimit($L) > 0 && $L", limit, answer)
              : answer.then("$Z.limit($L)", limit);
    }
    if (!exists && method.result().shape() == Result.Shape.EXISTS) {
      exists = true;
      answer = Code.of("!$L.toList().isEmpty()", answer);
    }
    return spec.returns(
            exists ? TypeName.BOOLEAN : RuntimeTypes.of(RuntimeTypes.ANSWER, Poet.type(row)))
        .addStatement("return $L", answer.block());
  }

  /** Copies a collection into a local, so that a lazy result does not see later changes. */
  private String copy(MethodSpec.Builder spec, Parameter parameter) {
    String copy = query.shared.names.next(parameter.name(), "copy");
    spec.addStatement(
        "$T<?> $L = $T.copy($L, $S, $S)",
        List.class,
        copy,
        RuntimeTypes.VALUES,
        query.worker.nameOf(parameter),
        method.title(),
        parameter.name());
    return copy;
  }
}
