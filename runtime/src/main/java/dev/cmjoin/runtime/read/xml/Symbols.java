package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.util.SymbolTable;
import org.jspecify.annotations.Nullable;

/**
 * Gives Woodstox its names. Its own table keeps every name and chains those that collide, which
 * takes quadratic time on names chosen for it. Here they only replace each other in a cache.
 */
final class Symbols extends SymbolTable {
  private final @Nullable String[] recent = new String[1 << 12];

  @Override
  public String findSymbol(char[] text, int start, int length, int hash) {
    int slot = (hash ^ (hash >>> 12)) & (recent.length - 1);
    String known = recent[slot];
    if (known == null || !spells(known, text, start, length)) {
      known = findSymbol(new String(text, start, length));
      recent[slot] = known;
    }
    return known;
  }

  /** Woodstox compares names by identity. */
  @Override
  public String findSymbol(String name) {
    return name.intern();
  }

  private static boolean spells(String name, char[] text, int start, int length) {
    boolean same = name.length() == length;
    for (int i = 0; same && i < length; i++) {
      same = name.charAt(i) == text[start + i];
    }
    return same;
  }
}
