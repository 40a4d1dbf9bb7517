package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.path.State;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A name that a {@link Scanner} has met, with the step of the automaton that it took last. */
public final class CachedName {
  /** Empty if there is none, as always in JSON. */
  public final String prefix;

  public final String local;

  /** The name that came after this one last time. */
  public @Nullable CachedName successor;

  private @Nullable CachedName inside;
  private byte[] spelling = {};
  private long head;
  private long tail;
  private @Nullable State lastParent;
  private @Nullable State lastChild;
  private @Nullable String lastUri;

  /** Makes a name whose spelling the scanner has checked. */
  public CachedName(String prefix, String local) {
    this.prefix = prefix;
    this.local = local;
  }

  /** A name that only stands before the first one in the object that this one holds. */
  public CachedName inside() {
    if (inside == null) {
      inside = new CachedName("", "");
    }
    return inside;
  }

  /** Names that left the cache must not keep each other alive. */
  void unlink() {
    successor = null;
    inside = null;
  }

  /** The state of a JSON member of this name. */
  @SuppressWarnings("ReferenceEquality") // States have no other equality.
  public State memberOf(State parent) {
    State child = lastChild;
    if (child == null || parent != lastParent) {
      child = parent.member(local);
      lastParent = parent;
      lastChild = child;
    }
    return child;
  }

  /** The state of an XML element of this name, in a namespace. */
  @SuppressWarnings("ReferenceEquality") // An equal URI in another string only misses the cache.
  public State elementOf(State parent, String uri) {
    State child = lastChild;
    if (child == null || parent != lastParent || uri != lastUri) {
      child = parent.element(prefix, local, uri);
      lastParent = parent;
      lastUri = uri;
      lastChild = child;
    }
    return child;
  }

  /** The number of bytes. */
  public int length() {
    return spelling.length;
  }

  /** The number of characters, which is less than that of bytes unless all are ASCII. */
  public int characters() {
    return (prefix.isEmpty() ? 0 : prefix.length() + 1) + local.length();
  }

  void spell(long firstWord, long lastWord, byte[] all) {
    head = firstWord;
    tail = lastWord;
    spelling = all;
  }

  boolean is(long firstWord, long lastWord, byte[] bytes, int from, int to) {
    return head == firstWord
        && tail == lastWord
        && spelling.length == to - from
        && (to - from <= 2 * Long.BYTES || Arrays.equals(spelling, 0, to - from, bytes, from, to));
  }
}
