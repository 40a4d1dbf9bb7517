package dev.cmjoin.processor.loop.pass;

import dev.cmjoin.processor.loop.LoopProgram;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.loop.Pass;
import dev.cmjoin.processor.physical.Representation;
import dev.cmjoin.processor.physical.Representations;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tests stored strings against a pattern where they lie in their dictionary, without decoding them.
 * Such a test remembers its own answers.
 *
 * <pre>{@code
 * Q(a, b) :- R(a, b), startsWith(b, :text)
 *
 * Before:
 *   answer startsWith(decode(b), :text)
 * After:
 *   answer matches(b, startsWith(:text))
 * }</pre>
 */
final class MatchTextInPlace implements Pass {
  private static final Set<Opcode> TESTS =
      Stream.of("contains", "startsWith", "endsWith", "like")
          .map(name -> Opcode.Library.function("Strings", name))
          .collect(Collectors.toUnmodifiableSet());

  @Override
  public LoopProgram apply(LoopProgram program) {
    return program.mapJoins(
        join ->
            join.mapBottomUp(
                procedure -> procedure.mapOps(op -> rewrite(op, program.representations()))));
  }

  private static Op rewrite(Op op, Representations held) {
    if (!(op.opcode() instanceof Opcode.Library test
        && TESTS.contains(test)
        && op.operand(0).opcode() instanceof Opcode.OnValues text
        && text.access() == Opcode.ValueAccess.DECODE
        && held.of(text.variable()) == Representation.DICTIONARY_ID
        && (op.operand(1).opcode() instanceof Opcode.Given
            || op.operand(1).opcode() instanceof Opcode.PerCall))) {
      return op;
    }
    Op pattern =
        test.method().equals("like")
            ? op.operand(1)
            : Op.of(Opcode.Library.function("TextPattern", test.method()), op.operand(1));
    return Op.of(
        new Opcode.OnValues(Opcode.ValueAccess.MATCHES, text.variable()),
        op.operand(0).operand(0),
        pattern);
  }
}
