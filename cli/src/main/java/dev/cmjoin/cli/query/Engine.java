package dev.cmjoin.cli.query;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.LoadProgress;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.TreeSchema;
import dev.cmjoin.processor.core.AdHocQuery;
import dev.cmjoin.processor.core.CompiledQuery;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.join.Answer;
import dev.cmjoin.runtime.load.HeldData;
import dev.cmjoin.runtime.load.Loader;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions of some sources, with the code that the annotation processor would generate.
 */
public final class Engine {
  private static final JavaType GENERATED = JavaType.named("generated", "GeneratedQuery");

  private final List<Source> sources;
  private final Reading reading;
  private final ClassCompiler javac;
  private final QueryCheck check;
  private final Map<String, List<String>> stamps = new HashMap<>();
  private @Nullable HeldData held;

  public Engine(List<Source> sources, Reading reading, ClassCompiler javac) {
    this.sources = sources;
    this.reading = reading;
    this.javac = javac;
    check = new QueryCheck(sources, reading);
  }

  /** From now on, keeps what it reads for later questions. */
  public void holdData() {
    held = new HeldData();
  }

  public List<Source> sources() {
    return sources;
  }

  public Reading reading() {
    return reading;
  }

  public Mentions mentions(Question question) {
    return check.mentions(question);
  }

  /** A query's rows, once its data is loaded. A test for existence gives one row with a boolean. */
  public record Loaded(Result result, Consumer<Consumer<List<?>>> rows) {}

  public Loaded load(Question question) {
    forgetChanged();
    AdHocQuery query = check.compile(question, false);
    CompiledQuery compiled = query.compiled();
    Object[] arguments = compiled.method().parameters().stream().map(question::argument).toArray();
    Class<?> type = javac.compile(GENERATED.binaryName(), compiled.java(GENERATED));
    LogicalProgram program = compiled.plan().orElseThrow().views().written();
    try (LoadProgress progress = new LoadProgress(reading.console())) {
      Loader loader = loader(compiled, progress);
      Object instance =
          call(
              () ->
                  type.getConstructor(Loader.class, Indexes.class)
                      .newInstance(loader, new Indexes(loader.settings())));
      TextOrder order = new TextOrder(program, query.untyped(), loader);
      read(loader, new StepCarets(program, question.text()));
      order.notes().forEach(reading.console()::note);
      Method answer =
          Stream.of(type.getDeclaredMethods())
              .filter(method -> method.getName().equals("answer"))
              .findFirst()
              .orElseThrow();
      return new Loaded(
          program.result().method().result(),
          rows -> pass(call(() -> answer.invoke(instance, arguments)), rows));
    }
  }

  /** Compiles a query and checks its steps against the files, without running it. */
  public AdHocQuery plan(Question question) {
    forgetChanged();
    AdHocQuery query = check.compile(question, true);
    StepCarets carets =
        new StepCarets(query.compiled().plan().orElseThrow().views().written(), question.text());
    try (LoadProgress progress = new LoadProgress(reading.console())) {
      Loader loader = new Loader(reading.flags().settings(reading.console(), progress));
      usedBy(query.compiled())
          .filter(TreeSchema.class::isInstance)
          .forEach(tree -> source(tree.name()).declare(tree, loader));
      carets.declareAll(loader);
      read(loader, carets);
    }
    return query;
  }

  /** The sources that a query reads, in the order in which they were named. */
  public static Stream<SourceSchema> usedBy(CompiledQuery query) {
    Set<String> names = new HashSet<>();
    query
        .plan()
        .orElseThrow()
        .views()
        .written()
        .rules()
        .flatMap(rule -> rule.body().withNested())
        .forEach(
            scope -> {
              scope.tables().stream()
                  .filter(table -> !table.source().isView())
                  .forEach(table -> names.add(table.source().name()));
              scope.steps().forEach(step -> names.add(step.source().name()));
            });
    return query.catalog().sources().stream().filter(source -> names.contains(source.name()));
  }

  public Source source(String name) {
    return sources.stream()
        .filter(source -> source.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                Fault.wrongCall(
                    "There is no source `%s`.%s"
                        .formatted(
                            name,
                            Wording.suggest(
                                name, sources.stream().map(Source::name).toList(), "sources"))));
  }

  private Loader loader(CompiledQuery query, LoadProgress progress) {
    Loader loader = new Loader(reading.flags().settings(reading.console(), progress));
    usedBy(query).forEach(schema -> source(schema.name()).declare(schema, loader));
    return loader;
  }

  private void read(Loader loader, StepCarets carets) {
    List<String> warnings = new CopyOnWriteArrayList<>();
    reading.listen(warnings::add);
    try {
      loader.load(held);
    } finally {
      reading.listen(text -> {});
    }
    if (held != null && reading.flags().isStrict() && !warnings.isEmpty()) {
      // Or the same question would pass when it is asked again.
      holdData();
    }
    warnings.stream().flatMap(warning -> carets.of(warning).stream()).forEach(reading::warn);
  }

  /** Columns from two versions of a file must never meet in one row. */
  private void forgetChanged() {
    HeldData data = held;
    for (Source source : data == null ? List.<Source>of() : sources) {
      source
          .stamp()
          .ifPresent(
              stamp -> {
                List<String> before = stamps.put(source.name(), stamp);
                if (data != null && before != null && !before.equals(stamp)) {
                  reading.console().note("`" + source.name() + "` has changed, and is read again.");
                  data.forget(source.name());
                  source.forget();
                }
              });
    }
  }

  private static void pass(Object answer, Consumer<List<?>> rows) {
    if (answer instanceof Answer<?> many) {
      many.forEach(row -> rows.accept((List<?>) Objects.requireNonNull(row)));
    } else {
      rows.accept(List.of(answer));
    }
  }

  private interface Reflective {
    Object call() throws ReflectiveOperationException;
  }

  private static Object call(Reflective generated) {
    try {
      return generated.call();
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause() == null ? e : e.getCause());
    }
  }
}
