package dev.cmjoin.runtime.read.json;

import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.read.tree.CachedName;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads JSON in UTF-8 as {@link JsonWalker} would. */
final class JsonScanner extends Scanner {
  private static final int END = 0x100;
  private static final int UNIT_LENGTH = 6;
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  private final JsonContent content;

  /** Whether the string that was read last is ASCII without escapes, and so was not decoded. */
  private boolean plain;

  private CachedName lastKey = new CachedName("", "");

  /** By depth, the key of each open object and array. */
  private CachedName[] openKeys = new CachedName[16];

  /** The line ends that {@link #pastBlanks} has passed in the member at hand. */
  private int linesAhead;

  JsonScanner(Recorder recorder, Supplier<TreeFormat.Parser> library) {
    super(recorder, library);
    content = new JsonContent(recorder);
  }

  /** UTF-16 and UTF-32 have a mark or a zero among their first two bytes. */
  @Override
  protected boolean begin(@Nullable Path file) {
    return bytes[position] > 0 && bytes[position + 1] != 0;
  }

  /** Only the line, which a warning or a node needs. An error has the source read again. */
  @Override
  public long place() {
    return Cursor.place(lineEnds + 1, 0);
  }

  @Override
  protected void scan(int inherited, boolean endsInside) throws IOException {
    Frame root = recorder.start(this);
    while (visible() != END) {
      topLevelValue(root);
    }
  }

  private void topLevelValue(Frame root) throws IOException {
    int depth = 0;
    Frame node = root;
    while (true) {
      readAhead();
      boolean hasKey = depth > 0 && !node.inArray;
      if (!hasKey || !plainMembers(node)) {
        if (hasKey) {
          key(node);
        }
        int first = visible();
        if (first == '{' || first == '[') {
          node = enter(node, depth++, first == '[');
          if (visible() != closer(node)) {
            continue;
          }
        } else {
          scalar(node, first);
          require(depth > 0 || bytes[position] <= ' ');
        }
      }
      for (int next; depth > 0 && (next = visible()) != ','; ) {
        require(next == closer(node));
        position++;
        lastKey = openKeys[--depth];
        content.leave(node);
        node = JsonNodes.leave(recorder, node);
      }
      if (depth == 0) {
        return;
      }
      position++;
    }
  }

  private Frame enter(Frame parent, int depth, boolean isArray) {
    require(depth < recorder.limits().depth());
    if (depth == openKeys.length) {
      openKeys = Arrays.copyOf(openKeys, 2 * depth);
    }
    openKeys[depth] = lastKey;
    lastKey = isArray ? lastKey : lastKey.inside();
    position++;
    Frame node = JsonNodes.enter(recorder, parent, isArray);
    content.enter(node, parent.key, isArray);
    return node;
  }

  /**
   * Reads members for as long as each has the expected key and a scalar that needs no decoding,
   * which is most of most files. It stops before any other, and leaves that to the general code.
   *
   * @return whether it has reached the object's end
   */
  private boolean plainMembers(Frame object) {
    if (object.isWatched || content.isActive()) {
      return false;
    }
    State parent = object.state;
    byte[] text = bytes;
    while (true) {
      linesAhead = 0;
      int at = pastBlanks(position);
      CachedName name = parent.isLeaf ? lastKey : lastKey.successor;
      if (text[at] != '"' || name == null) {
        return false;
      } else if (parent.isLeaf) {
        at = nextSpecial(at + 1);
      } else if (spells(name, at + 1)) {
        at += 1 + name.length();
      } else {
        return false;
      }
      if (text[at] != '"' || text[at + 1] != ':') {
        return false;
      }
      int from = pastBlanks(at + 2);
      boolean isLiteral = text[from] != '"';
      int to = isLiteral ? matchLiteral(from) : nextSpecial(++from);
      if (isLiteral ? to <= from : text[to] != '"') {
        return false;
      }
      at = pastBlanks(isLiteral ? to : to + 1);
      int after = text[at];
      if (after != ',' && after != '}') {
        return false;
      }
      State state = parent.isLeaf ? parent.dead() : name.memberOf(parent);
      if (!state.isIdle && !(isLiteral && text[from] == 'n')) {
        if (!Recorder.takesBytes(state, to - from)) {
          return false;
        }
        recorder.leaf(object, state, text, from, to, isLiteral);
      }
      lastKey = name;
      lineEnds += linesAhead;
      position = after == ',' ? at + 1 : at;
      if (after == '}') {
        return true;
      }
    }
  }

  /** Looks past the usual white space, within the window. */
  private int pastBlanks(int from) {
    int at = from;
    for (int next; (next = bytes[at]) <= ' '; ) {
      if (next == ' ') {
        at += Long.numberOfTrailingZeros(word(at) ^ (ONES * ' ')) >>> 3;
      } else if (next == '\n' || next == '\t' || (next == '\r' && bytes[at + 1] == '\n')) {
        linesAhead += next == '\n' ? 1 : 0;
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  private static char closer(Frame node) {
    return node.inArray ? ']' : '}';
  }

  /** Reads the key and the colon that come before each value of an object. */
  private void key(Frame object) throws IOException {
    require(visible() == '"');
    if (object.state.isLeaf && !object.isWatched && !content.isActive()) {
      position = endOfString() + 1;
      object.member = object.state.dead();
    } else {
      CachedName name = readKey();
      JsonNodes.member(object, name.local, name.memberOf(object.state));
      content.writeKey(name.local);
    }
    require(visible() == ':');
    position++;
  }

  /** Keys mostly come in the same order again, and checking a guess is quicker than a search. */
  private CachedName readKey() throws IOException {
    CachedName name = lastKey.successor;
    if (name == null || !spells(name, position + 1) || bytes[position + 1 + name.length()] != '"') {
      int end = endOfString();
      name = name(position + 1, end);
      lastKey.successor = name;
    }
    position += name.length() + 2;
    lastKey = name;
    return name;
  }

  @Override
  protected CachedName newName(int from, int to) {
    if (plain) {
      widen(from, to);
    }
    return new CachedName("", new String(chars, 0, charCount));
  }

  private void scalar(Frame parent, int first) throws IOException {
    State state = parent.member;
    boolean mayBeWrapped = JsonNodes.mayBeWrapped(parent);
    boolean isKept = state.needsContent || content.isActive();
    boolean needsText = state.needsValue || mayBeWrapped || isKept;
    if (first == '"') {
      int end = endOfString();
      if (plain && needsText) {
        widen(position + 1, end);
      }
      position = end + 1;
    } else {
      int end = endOfLiteral();
      if (needsText) {
        widen(position, end);
      }
      position = end;
    }
    if (first == 'n') {
      JsonNodes.skipNull(recorder, parent);
      content.writeNull();
      return;
    }
    if (mayBeWrapped) {
      JsonNodes.wrapped(parent, new String(chars, 0, charCount), first != '"');
    }
    if (isKept) {
      keep(parent, first != '"');
    } else if (!state.isIdle) {
      recorder.leaf(parent, state, chars, 0, charCount, first != '"');
    }
  }

  /** Records the scalar that was decoded last, as content or as a part of some. */
  private void keep(Frame parent, boolean isLiteral) {
    Frame node = recorder.open(parent.child(), parent.member);
    if (node.state.needsValue) {
      recorder.value(node, chars, 0, charCount, isLiteral);
    }
    content.scalar(node, parent.key, new String(chars, 0, charCount), isLiteral);
    recorder.close(node);
  }

  /** Skips white space, and returns the byte at hand or {@link #END}. */
  private int visible() throws IOException {
    int next = bytes[position];
    return next > ' ' ? next : skipBlanks();
  }

  private int skipBlanks() throws IOException {
    while (true) {
      int next = bytes[position];
      if (next == ' ') {
        position += Long.numberOfTrailingZeros(word(position) ^ (ONES * ' ')) >>> 3;
      } else if (next == '\n' || next == '\t') {
        lineEnds += next == '\n' ? 1 : 0;
        position++;
      } else if (next == '\r') {
        if (++position == limit) {
          refill();
        }
        lineEnds += bytes[position] == '\n' ? 0 : 1;
      } else if (position < limit) {
        return next;
      } else if (!refill()) {
        return END;
      }
    }
  }

  /** Finds the quote that closes the string at hand, whose opening one stays at the position. */
  private int endOfString() throws IOException {
    int stop = nextSpecial(position + 1);
    plain = bytes[stop] == '"';
    return plain ? stop : endOfUnusualString(stop);
  }

  private int nextSpecial(int from) {
    for (int at = from; ; at += Long.BYTES) {
      long word = word(at);
      long found = (equalTo(word, '"') | equalTo(word, '\\') | unusual(word)) & HIGH_BITS;
      if (found != 0) {
        return at + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
  }

  private int endOfUnusualString(int firstStop) throws IOException {
    int at = firstStop;
    while (bytes[at] != '"') {
      if (at + 1 >= limit) {
        at -= position;
        require(refill());
      } else {
        at += bytes[at] == '\\' ? 2 : 1;
      }
      at = nextSpecial(at);
    }
    decode(position + 1, at);
    return at;
  }

  private void decode(int from, int to) {
    startText(to - from);
    for (int at = from; at < to; ) {
      int next = bytes[at];
      if (next < 0) {
        at = decodeWide(at);
      } else if (next != '\\') {
        require(next >= ' ');
        chars[charCount++] = (char) next;
        at++;
      } else if (bytes[at + 1] == 'u') {
        at = decodeEscapedUnits(at);
      } else {
        int escape = ESCAPES.indexOf(bytes[at + 1]);
        require(escape >= 0);
        chars[charCount++] = ESCAPED.charAt(escape);
        at += 2;
      }
    }
  }

  private int decodeEscapedUnits(int at) {
    char unit = escapedUnit(at);
    chars[charCount++] = unit;
    if (!Character.isSurrogate(unit)) {
      return at + UNIT_LENGTH;
    }
    char low = escapedUnit(at + UNIT_LENGTH);
    require(Character.isSurrogatePair(unit, low));
    chars[charCount++] = low;
    return at + 2 * UNIT_LENGTH;
  }

  private char escapedUnit(int from) {
    require(bytes[from] == '\\' && bytes[from + 1] == 'u');
    int code = 0;
    for (int at = from + 2; at < from + UNIT_LENGTH; at++) {
      int digit = Character.digit(bytes[at], 16);
      require(digit >= 0);
      code = 16 * code + digit;
    }
    return (char) code;
  }

  /** Finds the end of the number, {@code true}, {@code false} or {@code null} at hand. */
  private int endOfLiteral() throws IOException {
    while (true) {
      int end = matchLiteral(position);
      // What fails or ends near the end of the window may only have been cut off.
      if (Math.abs(end) + "false".length() < limit || !refill()) {
        require(end > position);
        return end;
      }
    }
  }

  /** Returns the end, or the negated position of what does not fit. */
  private int matchLiteral(int from) {
    if (bytes[from] > '9') {
      long word = word(from);
      if ((int) word == 0x65757274 || (int) word == 0x6C6C756E) { // true, null
        return from + 4;
      }
      return (word & 0xFFFFFFFFFFL) == 0x65736C6166L ? from + 5 : -from; // false
    }
    int at = bytes[from] == '-' ? from + 1 : from;
    at = bytes[at] == '0' ? at + 1 : digits(at);
    if (at > 0 && bytes[at] == '.') {
      at = digits(at + 1);
    }
    if (at > 0 && (bytes[at] | 0x20) == 'e') {
      at = digits(bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1);
    }
    return at;
  }

  private int digits(int from) {
    int at = from;
    int count;
    do {
      long values = word(at) ^ (ONES * '0');
      count = Long.numberOfTrailingZeros(((values + 0x76 * ONES) | values) & HIGH_BITS) >>> 3;
      at += count;
    } while (count == Long.BYTES);
    return at > from ? at : -from;
  }
}
