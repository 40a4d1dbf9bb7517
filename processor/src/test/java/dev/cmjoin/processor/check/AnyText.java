package dev.cmjoin.processor.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import dev.cmjoin.annotations.Mode;
import dev.cmjoin.processor.advice.Advice;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.emit.RepositoryEmitter;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.Mistake;
import dev.cmjoin.processor.model.Parameter;
import dev.cmjoin.processor.model.QueryMethod;
import dev.cmjoin.processor.model.Repository;
import dev.cmjoin.processor.model.Result;
import dev.cmjoin.processor.model.StaticMethod;
import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.model.TableSource;
import dev.cmjoin.processor.model.TreeSource;
import dev.cmjoin.processor.model.ValueType;
import dev.cmjoin.processor.model.ValueType.Kind;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.Planner;
import dev.cmjoin.processor.query.Query;
import dev.cmjoin.processor.report.QueryReport;
import dev.cmjoin.processor.report.Summary;
import dev.cmjoin.processor.syntax.HeadTerm;
import dev.cmjoin.processor.syntax.Limits;
import dev.cmjoin.processor.syntax.Parser;
import dev.cmjoin.processor.syntax.Term;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Takes any text through every phase, from the parser to the emitter. Only a {@link Mistake} may
 * stop it. The class is also a target for Jazzer.
 */
public final class AnyText {
  private static final ValueType STRING = ValueType.of(Kind.STRING);
  private static final ValueType INT = ValueType.of(Kind.INT);
  private static final ValueType BOOLEAN = ValueType.of(Kind.BOOLEAN);
  private static final ClassName NAME = ClassName.get("test", "Repo");
  private static final List<Parameter> PARAMETERS =
      List.of(
          new Parameter("p", STRING.javaType(), STRING, false),
          new Parameter("n", INT.javaType(), INT, false),
          new Parameter("all", ClassName.get(Set.class), STRING, true));
  private static final Repository REPOSITORY =
      new Repository(
          NAME,
          NAME.peerClass("RepoImpl"),
          true,
          List.of(
              table("R", STRING),
              table("S", INT),
              table("D", ValueType.of(Kind.DATE)),
              new TreeSource("t", List.of("b"), List.of("a/@id"), List.of("c"), Map.of(), null)),
          List.of(),
          List.of(
              new StaticMethod(NAME, "f", List.of(STRING), STRING),
              new StaticMethod(NAME, "f", List.of(INT), INT),
              new StaticMethod(NAME, "g", List.of(STRING, STRING), BOOLEAN),
              new StaticMethod(NAME, "h", List.of(), STRING),
              new StaticMethod(NAME, "k", List.of(), BOOLEAN)),
          Set.of());

  private AnyText() {}

  public static void fuzzerTestOneInput(byte[] text) {
    check(new String(text, UTF_8));
  }

  /** The message of the text's mistake, or nothing if it is a query. */
  static Optional<String> check(String text) {
    try {
      Consumer<Message> print = message -> message.render(text);
      Query query = Checker.check(REPOSITORY, methodFor(text), Limits.DEFAULT, print);
      Bounds bounds = Bounds.of(query);
      Advice.of(query, bounds, Advice.DEFAULT_WARN_ABOVE).forEach(print);
      Plan plan = Planner.plan(query, bounds);
      RepositoryEmitter.emit(
          REPOSITORY, List.of(plan), null, List.of(Summary.of(QueryReport.of(plan))));
      return Optional.empty();
    } catch (Mistake mistake) {
      return Optional.of(mistake.message().render(text));
    }
  }

  /** A signature that suits the text, so that it is not refused for that alone. */
  private static QueryMethod methodFor(String text) {
    List<Result.Component> components =
        Parser.parse(text, Set.of("R", "S", "D"), Limits.DEFAULT).head().stream()
            .map(term -> new Result.Component("", typeOf(term)))
            .toList();
    TypeName row = components.isEmpty() ? TypeName.BOOLEAN : NAME.nestedClass("Row");
    return new QueryMethod(
        "q",
        text,
        PARAMETERS.stream().filter(parameter -> text.contains(":" + parameter.name())).toList(),
        new Result(Result.Shape.ONE, row, row, !components.isEmpty(), components, null),
        null,
        Mode.AUTO,
        List.of(),
        Set.of());
  }

  private static ValueType typeOf(HeadTerm term) {
    if (term.function() != null) {
      return ValueType.of(Kind.DOUBLE);
    }
    return term.arguments().get(0) instanceof Term.Node ? ValueType.of(Kind.NODE) : STRING;
  }

  private static TableSource table(String name, ValueType second) {
    return new TableSource(
        name,
        NAME.nestedClass(name),
        List.of(new TableColumn("a", "a", STRING, true), new TableColumn("b", "b", second, false)));
  }
}
