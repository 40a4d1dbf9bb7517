package dev.cmjoin.processor.backend.spark;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.backend.source.SourceText;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Repository;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.ViewTraits;
import dev.cmjoin.processor.distribute.DistributedHead;
import dev.cmjoin.processor.distribute.DistributedQuery;
import dev.cmjoin.processor.distribute.DistributedView;
import dev.cmjoin.processor.distribute.WholeStep;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.PatternStep;
import dev.cmjoin.processor.logical.StepTest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * Writes the {@code Job} subclass for one query on Spark. An instance holds only a call's
 * arguments, so little is serialized: each machine rebuilds the plan by calling {@code describe}.
 */
final class JobEmitter {
  private final DistributedQuery query;
  private final QueryMethod method;
  private final Result result;
  private final JobMembers members;

  private final TypeSpec.Builder type;

  JobEmitter(Repository repository, DistributedQuery query, ClassName name, JavaNames types) {
    this.query = query;
    method = query.result().query().method();
    result = method.result();
    type =
        TypeSpec.classBuilder(name)
            .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL)
            .superclass(RuntimeTypes.of(SparkTypes.JOB, Poet.type(result.rowType())));
    members = new JobMembers(repository, query, name, type, types);
  }

  TypeSpec emit() {
    addConstructor();
    MethodSpec.Builder describe =
        MethodSpec.methodBuilder("describe")
            .addAnnotation(Override.class)
            .addModifiers(Modifier.PUBLIC)
            .addParameter(SparkTypes.JOB_PLAN, members.job);
    query.tables().values().stream()
        .filter(members.repository.catalog().sources()::contains)
        .forEach(source -> describe.addStatement(source(source)));
    List<MethodSpec> rules = new ArrayList<>();
    for (int stratum = 0; stratum < query.strata().size(); stratum++) {
      for (DistributedView view : query.strata().get(stratum)) {
        describe.addStatement(view(view, stratum));
        for (DistributedView.Rule rule : view.rules()) {
          MethodSpec described =
              new RuleEmitter(members, DistributedHead.of(rule.distribution()))
                  .ofView(view.view().schema());
          rules.add(described);
          describe.addStatement(
              "$1N($2L.view($3S).$4L)",
              described,
              members.job,
              view.view().name(),
              rule.changed() == null
                  ? "rule()"
                  : CodeBlock.of("recursiveRule(/* changed= */ $S)", rule.changed()));
        }
      }
    }
    List<MethodSpec> last = new RuleEmitter(members, query.result()).ofResult();
    describe.addStatement("$1N($2L.result())", last.get(0), members.job);
    type.addMethod(describe.build()).addMethods(rules).addMethods(last);
    type.addMethods(new ConversionEmitter(members.names).emit(result));
    return type.build();
  }

  private void addConstructor() {
    String title = method.title();
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder().addStatement("super($S)", title);
    for (Parameter parameter : method.parameters()) {
      String field = members.argument(parameter);
      constructor.addParameter(Poet.type(parameter.javaType()), field);
      if (parameter.collection()) {
        type.addField(
            RuntimeTypes.of(ClassName.get(List.class), RuntimeTypes.ANY),
            field,
            Modifier.PRIVATE,
            Modifier.FINAL);
        constructor.addStatement(
            "this.$1L = $2T.copy($1L, $3S, $4S)",
            field,
            RuntimeTypes.VALUES,
            title,
            parameter.name());
      } else {
        type.addField(Poet.type(parameter.javaType()), field, Modifier.PRIVATE, Modifier.FINAL);
        constructor.addStatement("this.$1L = $1L", field);
      }
    }
    type.addMethod(constructor.build());
  }

  private CodeBlock source(SourceSchema source) {
    CodeBlock.Builder code =
        CodeBlock.builder()
            .add("$L.source($S, $T::new)", members.job, source.name(), scan(source.name()));
    List<LogicalQuery> rules = query.rules().map(rule -> rule.plan().query()).toList();
    query.columnsOf(source).distinct().forEach(column -> code.add("$Z.reads($S)", column));
    if (rules.stream()
        .flatMap(rule -> rule.body().withNested())
        .flatMap(scope -> scope.steps().stream())
        .anyMatch(
            step ->
                step.source().equals(source)
                    && (step.parent() == null || step.test().equals(StepTest.ANY_OR_SELF))
                    && step.reads(PatternStep.Property.POSITION))) {
      code.add("$Z.withDocumentPositions()");
    }
    rules.stream()
        .flatMap(rule -> WholeStep.of(rule).stream())
        .filter(whole -> whole.step().source().equals(source))
        .map(
            whole ->
                Stream.concat(
                        Stream.of(whole.reason()),
                        whole.step().path().stream().skip(1).map(JobEmitter::spell))
                    .toList())
        .distinct()
        .forEach(words -> code.add("\n.needsWhole($L)", SourceText.strings(words)));
    return code.build();
  }

  private CodeBlock view(DistributedView view, int stratum) {
    String name = view.view().name();
    CodeBlock.Builder code =
        CodeBlock.builder().add("$L.view($S, /* stratum= */ $L)", members.job, name, stratum);
    List<TableColumn> columns = view.view().schema().columns();
    for (int at = 0; at < columns.size(); at++) {
      TableColumn column = columns.get(at);
      if (column.type().kind() == ScalarType.Kind.NODE) {
        code.add("\n.nodes($S)", column.name());
      } else {
        code.add("\n.column($S, $L)", column.name(), RuntimeTypes.describe(column.type()));
      }
      code.add(at == view.bestColumn() ? ".best()" : "");
    }
    code.add(view.view().computesValues() ? "\n.withRoundLimit()" : "");
    for (ViewTraits.Reading reading : ViewTraits.Reading.values()) {
      String table = DistributedView.tableName(name, reading);
      if (query.tables().containsKey(table)) {
        code.add(
            "\n.readAs($T.$L, $S, $T::new)",
            SparkTypes.READING,
            reading.name(),
            table,
            scan(table));
      }
    }
    if (view.union() != null) {
      code.add("\n.unites($L)", members.reducer(members.job, view.union(), name + " union"));
    }
    return code.build();
  }

  private ClassName scan(String table) {
    ClassName scan = members.nested(table + " scan");
    type.addType(
        ShipmentEmitter.emit(
            members.context(query.rules().findFirst().orElseThrow().plan()),
            query.rules().toList(),
            table,
            scan));
    return scan;
  }

  private static String spell(PatternStep step) {
    return (step.axis() == PatternStep.Axis.CHILD ? "/" : "//")
        + (step.test().kind() == StepTest.Kind.ANY ? "*" : step.test().name());
  }
}
