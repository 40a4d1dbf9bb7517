package dev.cmjoin.processor.backend.repository;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import dev.cmjoin.processor.backend.java.QueryContext;
import dev.cmjoin.processor.backend.java.QueryEmitter;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.backend.source.Shadows;
import dev.cmjoin.processor.backend.source.SourceText;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.Repository;
import dev.cmjoin.processor.plan.Plan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Writes the implementation of a repository, with its builder. */
public final class RepositoryEmitter {
  private final Repository repository;
  private final ClassName implementation;
  private final @Nullable Injection injection;
  private final ClassName builder;
  private final JavaNames members;
  private final JavaNames types;
  private final List<SourceEmitter> sources;
  private final TypeSpec.Builder type;

  private RepositoryEmitter(
      Repository repository, ClassName implementation, @Nullable Injection injection) {
    this.implementation = implementation;
    this.repository = repository;
    this.injection = injection;
    builder = implementation.nestedClass("Builder");
    Set<String> reserved =
        new HashSet<>(Shadows.of(repository.type(), repository.catalog(), repository.queries()));
    reserved.addAll(List.of("loader", "indexes", "builder", "source", "java", "dev"));
    for (QueryMethod query : repository.queries()) {
      query.parameters().forEach(parameter -> reserved.add(parameter.name()));
      reserved.add(String.valueOf(query.result().consumer()));
    }
    members = new JavaNames(reserved);
    types = new JavaNames(repository.namesInScope());
    sources =
        repository.catalog().sources().stream()
            .map(source -> new SourceEmitter(source, members.next(source.name())))
            .toList();
    type = TypeSpec.classBuilder(implementation);
  }

  /** Writes the class. Each query's Javadoc shows the lines of its summary. */
  public static String emit(
      Repository repository,
      JavaType name,
      List<Plan> plans,
      @Nullable Injection injection,
      Function<Plan, List<String>> summaries) {
    return new RepositoryEmitter(repository, Poet.raw(name), injection).emit(plans, summaries);
  }

  private String emit(List<Plan> plans, Function<Plan, List<String>> summaries) {
    type.addJavadoc(
            "An immutable snapshot of the sources of {@link $T}, which threads may share.\n",
            Poet.type(repository.type()))
        .addAnnotation(
            AnnotationSpec.builder(SuppressWarnings.class)
                .addMember(
                    "value",
                    "{$L}",
                    SourceText.strings(List.of("NullAway", "deprecation", "removal")))
                .build())
        .addSuperinterface(Poet.type(repository.type()))
        .alwaysQualify(repository.namesInScope().toArray(String[]::new))
        .addType(builderClass());
    if (repository.isPublic()) {
      type.addModifiers(Modifier.PUBLIC);
    }
    if (injection == null) {
      type.addModifiers(Modifier.FINAL);
    } else {
      // Not final, since containers intercept calls through a subclass.
      injection.addTo(type, sources);
    }
    MethodSpec.Builder constructor =
        MethodSpec.constructorBuilder()
            .addModifiers(Modifier.PRIVATE)
            .addParameter(builder, "builder")
            .addStatement("$T loader = builder.newLoader()", RuntimeTypes.LOADER);
    List<MethodSpec> methods = new ArrayList<>(List.of(builderMethod()));
    List<MethodSpec> declarations = new ArrayList<>();
    for (SourceEmitter source : sources) {
      String declare = members.next("declare", source.field());
      type.addField(source.type(), source.field(), Modifier.PRIVATE, Modifier.FINAL);
      constructor
          .addStatement("$1L = builder.$1L", source.field())
          .addStatement("$L(loader, $L)", declare, source.field());
      methods.add(source.accessor());
      declarations.add(source.declaration(declare));
    }
    if (!plans.isEmpty()) {
      constructor.addStatement("$1T indexes = new $1T(loader.settings())", RuntimeTypes.INDEX_SET);
    }

    plans.forEach(plan -> methods.add(query(plan, constructor, summaries.apply(plan))));
    constructor.addStatement("loader.load()");
    if (!plans.isEmpty()) {
      constructor.addStatement("indexes.prepare()");
    }
    type.addMethod(constructor.build()).addMethods(methods).addMethods(declarations);
    // java.lang is imported too, since a user's class named String, say, would otherwise hide it.
    JavaFile file =
        JavaFile.builder(implementation.packageName(), type.build())
            .addFileComment(
                "Generated by CMJoin from $L. Do not edit.", repository.type().canonicalName())
            .build();
    return SourceText.tidy(file.toString());
  }

  /** A plan's class, and the field that holds it. */
  private record Printed(QueryEmitter emitter, ClassName name, String field) {}

  /** Adds the class of each of a query's plans, and returns the method that runs one. */
  private MethodSpec query(Plan plan, MethodSpec.Builder constructor, List<String> summary) {
    String method = plan.query().method().name();
    List<Printed> all = new ArrayList<>(List.of(print(plan, method)));
    // What is kept is computed only once.
    if (!repository.catalog().isMaterialized(plan.query().method())) {
      plan.alternatives()
          .forEach(
              other ->
                  all.add(
                      print(
                          other.plan(),
                          method
                              + " from "
                              + JavaNames.of(other.start())
                              + other.otherMode().toLowerCase(Locale.ROOT))));
    }
    CodeBlock.Builder before = CodeBlock.builder();
    CodeBlock answer =
        all.size() == 1 ? all.get(0).emitter.answer(all.get(0).field) : choose(plan, all, before);
    for (Printed each : all) {
      type.addField(each.name, each.field, Modifier.PRIVATE, Modifier.FINAL)
          .addType(each.emitter.emitClass());
      constructor.addStatement("$L = new $T(loader, indexes)", each.field, each.name);
    }
    return all.get(0).emitter.emitMethod(before.build(), answer, summary);
  }

  private Printed print(Plan plan, String words) {
    ClassName name = implementation.nestedClass(types.nextType(words, "query"));
    ClassName loops = name.nestedClass(types.nextType(words, "loops"));
    return new Printed(
        new QueryEmitter(new QueryContext(repository.type(), repository.catalog(), plan), loops),
        name,
        members.next(words, "query"));
  }

  /** Adds the statements that choose a plan, and returns its answer. */
  private CodeBlock choose(Plan plan, List<Printed> all, CodeBlock.Builder code) {
    JavaNames locals = members.inner();
    String choice = locals.next("choice");
    String answer = locals.next("answer");
    List<CodeBlock> estimates =
        IntStream.range(0, all.size())
            .mapToObj(
                at -> all.get(at).emitter.estimate(plan.variants().get(at), all.get(at).field))
            .toList();
    code.addStatement(
        "$1T $2L = new $1T(\n$3L)",
        RuntimeTypes.PLAN_CHOICE,
        choice,
        CodeBlock.join(estimates, ",\n"));
    code.add("var $L = switch ($L.taken()) {\n$>", answer, choice);
    for (int at = 0; at < all.size(); at++) {
      code.addStatement(
          "$L -> $L",
          at + 1 < all.size() ? "case " + at : "default",
          all.get(at).emitter.answer(all.get(at).field));
    }
    code.add("$<};\n");
    return CodeBlock.of("$L.chosenBy($L)", answer, choice);
  }

  private MethodSpec builderMethod() {
    return MethodSpec.methodBuilder("builder")
        .addJavadoc("Starts a builder.\n\n@return one that has no sources yet\n")
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .returns(builder)
        .addStatement(
            "$T.require($S, $S)",
            RuntimeTypes.VERSION,
            RuntimeTypes.CURRENT_VERSION,
            implementation.canonicalName())
        .addStatement("return new $T()", builder)
        .build();
  }

  private TypeSpec builderClass() {
    TypeSpec.Builder spec =
        TypeSpec.classBuilder(builder)
            .addJavadoc("Takes the sources and the options.\n")
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
            .superclass(RuntimeTypes.of(RuntimeTypes.REPOSITORY_BUILDER, builder))
            .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build());
    sources.forEach(
        source ->
            spec.addField(source.type(), source.field(), Modifier.PRIVATE)
                .addMethod(source.setter(builder)));
    return spec.addMethod(
            MethodSpec.methodBuilder("build")
                .addJavadoc(
                    "Reads every source, and throws if one is missing or bad.\n\n@return a new snapshot\n")
                .addModifiers(Modifier.PUBLIC)
                .returns(Poet.type(repository.type()))
                .addStatement("return new $T(this)", implementation)
                .build())
        .addMethod(
            MethodSpec.methodBuilder("newLoader")
                .addModifiers(Modifier.PRIVATE)
                .returns(RuntimeTypes.LOADER)
                .addStatement("return new $T(settings())", RuntimeTypes.LOADER)
                .build())
        .addMethod(self(builder))
        .build();
  }

  /**
   * The builder's {@code self()} method, through which inherited setters return the builder's own
   * type.
   */
  public static MethodSpec self(ClassName builder) {
    return MethodSpec.methodBuilder("self")
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .returns(builder)
        .addStatement("return this")
        .build();
  }
}
