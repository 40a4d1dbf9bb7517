package dev.cmjoin.runtime;

/** A query was ended by an interrupt or by the time limit. The repository stays usable. */
public final class QueryCancelledException extends CmjoinException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the exception.
   *
   * @param message which query ended, and why
   */
  public QueryCancelledException(String message) {
    super(message);
  }
}
