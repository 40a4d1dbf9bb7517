package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.read.SourceContext;
import org.jspecify.annotations.Nullable;

/** One source, as the loader drives it. */
public abstract class Store {
  final String name;
  final boolean given;

  public Store(String name, boolean given) {
    this.name = name;
    this.given = given;
  }

  /** Reads the source, at the same time as others, and supplies each of its columns of values. */
  abstract void read(SourceContext context, HeldData.@Nullable OfSource held);

  /** Does the same from what earlier loads have read, and tells whether that was enough. */
  abstract boolean restore(HeldData.OfSource held);

  /** Checks the declarations that need final ids, and drops what only loading needed. */
  void finish() {}

  /** Whether reading may depend on the caller's thread, as a transaction or a lazy list does. */
  boolean needsCallingThread() {
    return false;
  }
}
