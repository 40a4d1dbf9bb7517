package dev.cmjoin.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.CmjoinException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The process's standard output and error. Results go to the first, and all else to the second. */
public final class Console {
  private static final int BUFFER = 1 << 16;
  private static final int FILE_TYPE = 0xF000;
  private static final Set<Integer> PIPE_OR_SOCKET = Set.of(0x1000, 0xC000);

  private final Writer out;
  private final PrintStream err;
  private final String terminals;
  private final Map<String, String> shownNames = new ConcurrentHashMap<>();
  private boolean showsStatus;

  /** {@code terminals} has the numbers of the standard streams that are a terminal. */
  public Console(OutputStream out, OutputStream err, String terminals) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), BUFFER);
    this.err = new PrintStream(err, true, UTF_8);
    this.terminals = terminals;
  }

  /** Java cannot tell which streams are a terminal, so the launcher says it. */
  public static Console ofProcess() {
    return new Console(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getProperty("cmjoin.terminals", ""));
  }

  public boolean readsTerminal() {
    return terminals.contains("0");
  }

  public boolean writesTerminal() {
    return terminals.contains("1");
  }

  boolean reportsToTerminal() {
    return terminals.contains("2");
  }

  /** Writes text to standard output as it is. */
  public void write(CharSequence text) {
    try {
      out.append(text);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Writes lines for a person to standard output. */
  public void print(String lines) {
    write(Printable.lines(lines) + "\n");
  }

  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  /** Has messages call a temporary file by what it stands for. */
  public void showAs(Path file, String name) {
    shownNames.put(file.toString(), name);
  }

  public void note(String text) {
    tell("note", text);
  }

  public void warn(String text) {
    tell("warning", text);
  }

  /** Tells of whatever has ended a command, and gives the exit status. */
  public int fail(Throwable thrown) {
    if (thrown instanceof Fault fault) {
      if (fault.status() != 0) {
        tell("error", String.valueOf(fault.getMessage()));
      }
      return fault.status();
    }
    tell("error", explain(thrown));
    return Fault.QUERY_OR_DATA;
  }

  private static String explain(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        return "The %,d MB of memory are not enough. Narrow the query, or allow more, as with CMJOIN_OPTS=-Xmx16g."
            .formatted(Runtime.getRuntime().maxMemory() >> 20);
      }
    }
    return thrown instanceof CmjoinException
        ? Remedies.asFlags(String.valueOf(thrown.getMessage()))
        : "CMJoin failed, which is a bug in it. Please report it, with the command and this: "
            + thrown;
  }

  /** Shows a line that the next one replaces, or on no terminal just writes it. */
  synchronized void status(String line) {
    showsStatus = reportsToTerminal();
    err.print(showsStatus ? "\r" + Printable.line(line) + "\033[K" : Printable.line(line) + "\n");
    err.flush();
  }

  synchronized void clearStatus() {
    if (showsStatus) {
      err.print("\r\033[K");
      err.flush();
      showsStatus = false;
    }
  }

  private synchronized void tell(String kind, String text) {
    clearStatus();
    String shown = text;
    for (Map.Entry<String, String> name : shownNames.entrySet()) {
      shown = shown.replace(name.getKey(), name.getValue());
    }
    err.print(kind + ": " + Printable.lines(shown) + "\n");
    err.flush();
  }

  private static Fault cannotWrite(IOException e) {
    return isPipe(e)
        ? Fault.closedPipe()
        : Fault.inQueryOrData("The output cannot be written: " + e.getMessage() + ".");
  }

  /** The message is in the user's language, so the kind of file decides where it can be found. */
  private static boolean isPipe(IOException e) {
    try {
      return PIPE_OR_SOCKET.contains(
          (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE);
    } catch (IOException | UnsupportedOperationException unknown) {
      return String.valueOf(e.getMessage()).contains("pipe");
    }
  }
}
