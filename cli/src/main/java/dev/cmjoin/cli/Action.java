package dev.cmjoin.cli;

import dev.cmjoin.cli.console.Console;
import dev.cmjoin.cli.query.ClassCompiler;
import java.io.IOException;

/** A command, whose fields picocli fills. */
interface Action {
  /** Gives the exit status, unless it throws. */
  int run(Console console, ClassCompiler javac) throws IOException;
}
