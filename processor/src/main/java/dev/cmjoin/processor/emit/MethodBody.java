package dev.cmjoin.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The lines of a method whose loops all run to its end. It drops the locals that nothing reads, and
 * those that it reads without declaring them become its parameters.
 */
final class MethodBody {
  private enum Kind {
    COMMENT,
    LOCAL,
    STATEMENT,
    LOOP,
    END_OF_LOOPS
  }

  private record Line(Kind kind, CodeBlock code, List<String> declares, List<String> reads) {}

  private final Locals locals;
  private final List<Line> lines = new ArrayList<>();
  private int depth;
  private int bytes;

  MethodBody(Locals locals) {
    this.locals = locals;
  }

  /** How many loops are open. */
  int depth() {
    return depth;
  }

  boolean isFull() {
    return bytes > Code.BYTES_PER_METHOD;
  }

  void comment(String text) {
    lines.add(
        new Line(Kind.COMMENT, CodeBlock.of("// $L\n", Code.comment(text)), List.of(), List.of()));
  }

  /** Declares a local, if anything reads it. */
  void let(String name, String format, Object... arguments) {
    add(
        Kind.LOCAL,
        CodeBlock.of("$T $L = $L", locals.type(name), name, CodeBlock.of(format, arguments)),
        List.of(name));
  }

  void statement(String format, Object... arguments) {
    add(Kind.STATEMENT, CodeBlock.of(format, arguments), List.of());
  }

  void loop(CodeBlock header, String... declares) {
    add(Kind.LOOP, header, List.of(declares));
    depth++;
  }

  void endLoops() {
    for (; depth > 0; depth--) {
      add(Kind.END_OF_LOOPS, CodeBlock.of(""), List.of());
    }
  }

  /**
   * Writes the lines, and gives the locals that must come from the caller. All that they read is
   * added to {@code read}.
   */
  List<String> writeTo(MethodSpec.Builder method, Set<String> read) {
    endLoops();
    Set<String> needed = new HashSet<>();
    Deque<Line> live = new ArrayDeque<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      if (line.kind() != Kind.LOCAL || needed.containsAll(line.declares())) {
        live.push(line);
        needed.addAll(line.reads());
        line.declares().forEach(needed::remove);
      }
    }
    for (Line line : live) {
      switch (line.kind()) {
        case COMMENT -> method.addCode(line.code());
        case LOCAL, STATEMENT -> method.addStatement(line.code());
        case LOOP -> method.beginControlFlow("$L", line.code());
        case END_OF_LOOPS -> method.endControlFlow();
      }
    }
    read.addAll(needed);
    return locals.among(needed);
  }

  private void add(Kind kind, CodeBlock code, List<String> declares) {
    Code.Usage usage = Code.usage(Code.text(code));
    lines.add(new Line(kind, code, declares, usage.reads()));
    bytes += usage.bytes();
  }
}
