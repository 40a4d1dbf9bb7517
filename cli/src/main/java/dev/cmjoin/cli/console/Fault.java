package dev.cmjoin.cli.console;

/** Ends a command with a message and an exit status. */
public final class Fault extends RuntimeException {
  public static final int QUERY_OR_DATA = 1;
  public static final int WRONG_CALL = 2;
  private static final long serialVersionUID = 1;

  private final int status;

  private Fault(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public static Fault inQueryOrData(String message) {
    return new Fault(QUERY_OR_DATA, message);
  }

  public static Fault wrongCall(String message) {
    return new Fault(WRONG_CALL, message);
  }

  /** Whoever read the output has had enough, which is no failure. */
  static Fault closedPipe() {
    return new Fault(0, "");
  }

  public int status() {
    return status;
  }
}
