package dev.cmjoin.processor.loop.pass;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.loop.Sink;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.Planner;
import dev.cmjoin.processor.plan.order.TypicalCosts;
import dev.cmjoin.processor.testing.Catalogs;
import dev.cmjoin.processor.testing.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each pass alone, from plan to plan, on the query in its own comment. */
class PassesTest {
  private static final Path SOURCES = Path.of("src/main/java");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)<pre>\\{@code\n(.*?)\n\nBefore:\n( .*?)\nAfter:\n( .*?)\\}</pre>");

  static Stream<Named<Pass>> passes() {
    return Passes.ALL.stream().map(pass -> Named.of(pass.getClass().getSimpleName(), pass));
  }

  @ParameterizedTest
  @MethodSource("passes")
  void doesWhatItsCommentShows(Pass pass) throws IOException {
    String name = pass.getClass().getSimpleName();
    Matcher example =
        EXAMPLE.matcher(
            Snapshot.read(SOURCES.resolve(pass.getClass().getName().replace('.', '/') + ".java"))
                .replaceAll("(?m)^ \\* ?", ""));
    assertWithMessage("the comment has an example").that(example.find()).isTrue();

    LoopProgram before = programBefore(pass, example.group(1));
    LoopProgram after = pass.apply(before);

    Snapshot.check(
        Path.of("src/test/resources/passes", name + ".txt"),
        "%s\n\nBefore:\n%s\nAfter:\n%s".formatted(example.group(1), before, after));
    assertThat(unindented(before.toString())).contains(unindented(example.group(2)));
    assertThat(unindented(after.toString())).contains(unindented(example.group(3)));
    assertThat(after.toString()).isNotEqualTo(before.toString());
  }

  private static LoopProgram programBefore(Pass pass, String query) {
    Plan whole = Catalogs.plan(query);
    // An example with views is about the last of their rules.
    Plan rule = whole.views().plans().reduce((earlier, later) -> later).orElse(whole);
    Sink.Target target = rule.program().sink().target();
    LoopProgram program =
        (target == null
                ? Planner.plan(
                    rule.query(), rule.bounds(), new TypicalCosts(), UnaryOperator.identity())
                : Planner.plan(
                    rule.query(),
                    rule.bounds(),
                    new TypicalCosts(),
                    target,
                    UnaryOperator.identity()))
            .program();
    for (Pass earlier : Passes.ALL.subList(0, Passes.ALL.indexOf(pass))) {
      program = earlier.apply(program);
    }
    return program;
  }

  private static String unindented(String lines) {
    return lines.replaceAll("(?m)^ +", "");
  }
}
