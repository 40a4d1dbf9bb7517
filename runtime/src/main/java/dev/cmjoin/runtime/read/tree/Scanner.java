package dev.cmjoin.runtime.read.tree;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Recorder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A window on UTF-8 bytes, for the two hand-written parsers that read plain JSON and XML.
 *
 * <p>They exist for speed alone: they search eight bytes at a time, decode only what a query needs
 * and know no columns. They accept a subset of what Jackson and Woodstox do, and give up on all
 * else. The source is then read again by the library, which has the last word and names the place
 * of a fault.
 */
public abstract class Scanner implements TreeFormat.Parser, Cursor {
  protected static final long ONES = 0x0101010101010101L;
  protected static final long HIGH_BITS = 0x8080808080808080L;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int WINDOW = 1 << 16;
  private static final int NAME_BITS = 11;

  /** A word of zeros follows the data, which stops every search without a test for the end. */
  private static final int PADDING = Long.BYTES;

  protected final Recorder recorder;
  protected byte[] bytes;
  protected int position;
  protected int limit;

  /** The text that was decoded last. */
  protected char[] chars = new char[64];

  protected int charCount;

  /** Those passed so far, in a format that counts them. */
  protected int lineEnds;

  private final Supplier<TreeFormat.Parser> libraries;
  private TreeFormat.@Nullable Parser library;
  private final CachedName[] names = new CachedName[1 << NAME_BITS];
  private InputStream in = InputStream.nullInputStream();
  private boolean drained;

  protected Scanner(Recorder recorder, Supplier<TreeFormat.Parser> libraries) {
    this.recorder = recorder;
    this.libraries = libraries;
    bytes = new byte[Math.min(WINDOW, recorder.limits().valueLength()) + PADDING];
  }

  /** Says from the first bytes whether to try this input, and moves past its prolog. */
  protected abstract boolean begin(@Nullable Path file) throws IOException;

  /**
   * Reads to the end of the input.
   *
   * @param inherited the number of elements that were open at the cut before it
   * @param endsInside whether it ends at a cut within a document
   */
  protected abstract void scan(int inherited, boolean endsInside) throws IOException;

  @Override
  public final long parse(InputStream stream, boolean isText, @Nullable Path file)
      throws IOException {
    if (!open(stream, file)) {
      InputStream head = new ByteArrayInputStream(bytes, 0, limit);
      library = library == null ? libraries.get() : library;
      return library.parse(new SequenceInputStream(head, stream), isText, file);
    }
    scan(0, false);
    return lineEnds;
  }

  /** Reads the bytes between two cuts without the library, and returns their line ends. */
  public final long scan(Cut from, InputStream range, Cut to, @Nullable Path file)
      throws IOException {
    require(open(Cut.complete(from, range, to), file));
    scan(from.depth(), to.depth() > 0);
    return lineEnds;
  }

  private boolean open(InputStream stream, @Nullable Path file) throws IOException {
    in = stream;
    drained = false;
    position = 0;
    limit = 0;
    lineEnds = 0;
    refill();
    if (limit >= 3 && (word(0) & 0xFFFFFF) == 0xBFBBEF) {
      position = 3;
    }
    return begin(file);
  }

  /** Whether the input has no more than the window holds. */
  protected final boolean isDrained() {
    return drained;
  }

  @Override
  public final @Nullable String consumeValue() {
    return null;
  }

  /** Gives up unless the condition holds. */
  protected static void require(boolean condition) {
    if (!condition) {
      throw DataException.leftToLibrary();
    }
  }

  /** Moves the bytes from {@link #position} to the front and reads more; false at the end. */
  protected final boolean refill() throws IOException {
    if (drained) {
      return false;
    }
    int kept = limit - position;
    byte[] old = bytes;
    if (kept == old.length - PADDING) {
      // No token outgrows the window, so none can pass the limit on a value unnoticed.
      require(2L * kept <= recorder.limits().valueLength());
      bytes = new byte[2 * kept + PADDING];
    }
    System.arraycopy(old, position, bytes, 0, kept);
    position = 0;
    limit = kept + in.readNBytes(bytes, kept, bytes.length - PADDING - kept);
    drained = limit < bytes.length - PADDING;
    WORDS.set(bytes, limit, 0L);
    return true;
  }

  /** Refills early, so that the code for a token at the window's end is hardly ever needed. */
  protected final void readAhead() throws IOException {
    if (limit - position < bytes.length >> 4) {
      refill();
    }
  }

  protected final long word(int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** Sets the high bit of the first byte of ASCII that equals {@code c}, and of none before it. */
  protected static long equalTo(long word, char c) {
    return (word ^ (ONES * c)) - ONES;
  }

  /** Likewise for the first byte that is a control character or not ASCII. */
  protected static long unusual(long word) {
    return (word - ONES * ' ') | word;
  }

  /** Makes ASCII the decoded text. */
  protected final void widen(int from, int to) {
    startText(to - from);
    char[] wide = chars;
    byte[] narrow = bytes;
    for (int i = 0; i < to - from; i++) {
      wide[i] = (char) narrow[from + i];
    }
    charCount = to - from;
  }

  /** Empties the decoded text, and makes room for that of so many bytes. */
  protected final void startText(int length) {
    if (chars.length < length) {
      chars = new char[Math.max(length, 2 * chars.length)];
    }
    charCount = 0;
  }

  /** Decodes one character that is not ASCII, and returns the position after it. */
  protected final int decodeWide(int at) {
    int lead = bytes[at] & 0xFF;
    int more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    int code = lead & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
      require((bytes[at + i] & 0xC0) == 0x80);
      code = (code << 6) | (bytes[at + i] & 0x3F);
    }
    require(lead >= 0xC2 && lead <= 0xF4 && code >= (more == 1 ? 0 : more == 2 ? 0x800 : 0x10000));
    appendCodePoint(code);
    return at + more + 1;
  }

  /** Takes the characters that both formats allow. */
  protected final void appendCodePoint(int code) {
    require(
        code < Character.MIN_SURROGATE
            || (code > Character.MAX_SURROGATE && code < 0xFFFE)
            || Character.isSupplementaryCodePoint(code));
    charCount += Character.toChars(code, chars, charCount);
  }

  /** Makes the name that these bytes spell. */
  protected abstract CachedName newName(int from, int to);

  /** Whether the window holds this name at a position, and some byte after it. */
  protected final boolean spells(CachedName name, int from) {
    int length = name.length();
    return from + length < limit
        && name.is(head(from, length), tail(from + length, length), bytes, from, from + length);
  }

  private long head(int from, int length) {
    return length < Long.BYTES ? word(from) & ((1L << (8 * length)) - 1) : word(from);
  }

  private long tail(int to, int length) {
    return length <= Long.BYTES ? 0 : word(to - Long.BYTES);
  }

  /** Finds a name in a cache of fixed size, where names that collide only replace each other. */
  protected final CachedName name(int from, int to) {
    int length = to - from;
    long head = head(from, length);
    long tail = tail(to, length);
    int slot = (int) (((head + 31 * tail + length) * 0x9E3779B97F4A7C15L) >>> (64 - NAME_BITS));
    CachedName name = names[slot];
    if (name != null && name.is(head, tail, bytes, from, to)) {
      return name;
    }
    CachedName other = names[slot ^ 1];
    if (other != null && other.is(head, tail, bytes, from, to)) {
      return other;
    }
    CachedName made = newName(from, to);
    made.spell(head, tail, Arrays.copyOfRange(bytes, from, to));
    if (other != null) {
      other.unlink();
    }
    names[slot ^ 1] = name;
    names[slot] = made;
    return made;
  }
}
