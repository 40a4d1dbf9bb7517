package dev.cmjoin.runtime;

import org.jspecify.annotations.Nullable;

/** The root of all that the runtime throws. The message names the place and the remedy. */
public class CmjoinException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Makes an exception with no cause.
   *
   * @param message what went wrong, where, and what to do
   */
  public CmjoinException(String message) {
    super(message);
  }

  /**
   * Makes an exception that passes on another.
   *
   * @param message what went wrong, where, and what to do
   * @param cause what was thrown, if anything
   */
  public CmjoinException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
