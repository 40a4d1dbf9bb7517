package dev.cmjoin.processor.core;

import static com.google.common.truth.Truth.assertThat;

import dev.cmjoin.processor.catalog.Exponent;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.loop.Procedure;
import dev.cmjoin.processor.loop.Statement;
import dev.cmjoin.processor.loop.pass.Passes;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.Planner;
import dev.cmjoin.processor.plan.order.TypicalCosts;
import dev.cmjoin.processor.testing.Catalogs;
import dev.cmjoin.processor.testing.Compiled;
import dev.cmjoin.runtime.RepositoryBuilder;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.join.Answer;
import dev.cmjoin.runtime.load.Loader;
import dev.cmjoin.runtime.value.ValueType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The core, driven by a catalog and a text. No annotation processor takes part. */
class QueryCompilerTest {
  @Test
  void givesBoundsAndAPlan() {
    CompiledQuery compiled = Catalogs.compile("Q(a, b, c) :- R(a, b), S(b, c), T(a, c)");

    assertThat(compiled.messages()).isEmpty();
    Plan plan = compiled.plan().orElseThrow();
    assertThat(plan.bounds().result()).isEqualTo(Exponent.of(3, 2));
    assertThat(plan.order()).containsExactly("a", "b", "c").inOrder();
  }

  @Test
  void givesAMistakeAsAMessage() {
    CompiledQuery compiled = Catalogs.compile("Q(name) :- items[nmae]");

    assertThat(compiled.hasError()).isTrue();
    assertThat(compiled.plan()).isEmpty();
    assertThat(compiled.messages().get(0).key()).isEqualTo(MessageKey.UNKNOWN_COLUMN);
  }

  @Test
  void givesWarningsBesideAPlan() {
    CompiledQuery compiled = Catalogs.compile("Q(a, c) :- R(a, _), S(c, _)");

    assertThat(compiled.hasError()).isFalse();
    assertThat(compiled.messages().stream().map(Message::key).toList())
        .contains(MessageKey.CROSS_PRODUCT);
  }

  @Test
  void aNamedNodeInTheShortFormBindsNoValue() {
    assertThat(Catalogs.compile("Q(a, b) :- a/b").messages()).isEmpty();
    assertThat(Catalogs.compile("Q(a, b) :- a#n[. = a]/b").messages()).isEmpty();
    assertThat(Catalogs.compile("Q(a, b) :- a#n/b").messages().get(0).key())
        .isEqualTo(MessageKey.UNBOUND_VARIABLE);
  }

  @Test
  void infersTheTypesOfTheColumns() {
    Plan plan =
        Catalogs.plan(
            "Q(#a, name, count(#p), sum(price), avg(weight), max(id)) :- //a#a[name, price#p[. = price]], items[id, name, weight]");

    assertThat(
            plan.query().method().result().components().stream()
                .map(each -> each.type().simpleName())
                .toList())
        .containsExactly("Node", "String", "long", "BigDecimal", "Double", "Long")
        .inOrder();
  }

  /**
   * {@code abs} is a function only by its entry in the catalog, which is all that a built-in one
   * needs.
   */
  @Test
  void givesJavaThatRunsByItself() throws ReflectiveOperationException {
    CompiledQuery compiled =
        Catalogs.compile(
            "Q(name, sum(size)) :- items[id, name], size = abs(id), id != :n order by name");

    assertThat(run(compiled, 9L))
        .containsExactly(List.of("a", BigDecimal.valueOf(5)), List.of("b", BigDecimal.valueOf(4)))
        .inOrder();
  }

  /** No query gives such a plan yet, but the IR, the passes and the back end must take it. */
  @Test
  void aLoopCanFollowALoop() throws ReflectiveOperationException {
    CompiledQuery compiled =
        Catalogs.compile("Q(count(distinct id, name)) :- items[id, name], id != :n");
    Plan plan = compiled.plan().orElseThrow();
    UnaryOperator<Procedure> twice =
        join -> {
          Statement loop = join.body().get(join.body().size() - 1);
          return join.withBody(Stream.concat(join.body().stream(), Stream.of(loop)).toList());
        };

    Plan doubled =
        Planner.plan(
            plan.query(),
            plan.bounds(),
            new TypicalCosts(),
            program -> Passes.run(program.mapJoins(twice)));

    assertThat(doubled.toString()).doesNotContain("shared among threads");
    assertThat(run(compiled, 9L)).containsExactly(List.of(3L));
    assertThat(
            run(
                new CompiledQuery(
                    compiled.catalog(), compiled.method(), List.of(), Optional.of(doubled)),
                9L))
        .containsExactly(List.of(6L));
  }

  /** Compiles the query's Java with no processor, and runs it on four items. */
  private static List<?> run(CompiledQuery compiled, long argument)
      throws ReflectiveOperationException {
    Class<?> type =
        Compiled.of("test.Alone", compiled.java(JavaType.named("test", "Alone")), "-proc:none")
            .load("test.Alone");
    Loader loader = new Defaults().loader();
    loader
        .table("items", Table.of(List.of(item(-2, "a"), item(3, "a"), item(-4, "b"), item(9, "b"))))
        .column("id", "id", ValueType.LONG, true, Catalogs.Item::id)
        .column("name", "name", ValueType.STRING, false, Catalogs.Item::name)
        .key("id");
    Object query =
        type.getConstructor(Loader.class, Indexes.class)
            .newInstance(loader, new Indexes(loader.settings()));
    loader.load();
    return ((Answer<?>) type.getMethod("answer", long.class).invoke(query, argument)).toList();
  }

  private static Catalogs.Item item(long id, String name) {
    return new Catalogs.Item(id, name, null);
  }

  private static final class Defaults extends RepositoryBuilder<Defaults> {
    Loader loader() {
      return new Loader(settings());
    }

    @Override
    protected Defaults self() {
      return this;
    }
  }
}
