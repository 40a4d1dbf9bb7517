package dev.cmjoin.runtime.read.path;

import org.jspecify.annotations.Nullable;

/**
 * The kind and name of a node in the data.
 *
 * @param prefix empty if there is none
 * @param uri empty for no namespace; null in JSON, where a colon is a character like any other
 */
public record NodeName(NodeTest.Kind kind, String prefix, String local, @Nullable String uri) {
  static final NodeName TEXT = new NodeName(NodeTest.Kind.TEXT, "", "", null);

  /** The name as the document spells it. */
  public String qualified() {
    return prefix.isEmpty() ? local : prefix + ":" + local;
  }
}
