package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.io.WstxInputData;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.cut.TagSkimmer;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.CachedName;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.value.encode.Growth;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds and checks the names, text and comments of XML 1.0. */
abstract class XmlTokens extends Scanner {
  private static final Pattern PROLOG =
      Pattern.compile(
          "(<\\?xml version=(['\"])1\\.0\\2( encoding=(['\"])(?i:utf-8|(?<narrow>us-ascii|iso-8859-1|windows-1252))\\4)?"
              + "( standalone=(['\"])(?<alone>yes|no)\\7)? ?\\?>)?(?=[ \t\r\n]*<(?!\\?xml[ \t\r\n])[^\\x00])");
  private static final int PROLOG_LENGTH = 4096;
  private static final Map<String, Character> ENTITIES =
      Map.of("lt", '<', "gt", '>', "amp", '&', "quot", '"', "apos", '\'');

  /** Whether the text that was read last is ASCII as it stands, and so was not decoded. */
  boolean plain;

  /** Where the last {@code <} in the window is. Any tag or text before it is whole. */
  private int lastMarkup;

  /** Where the tag at hand starts. */
  int tagStart;

  Doctype doctype = Doctype.NONE;

  /** How many characters entities may still add. */
  long allowance;

  /** Lines are counted only for the nodes that a query returns. */
  final boolean keepsContent;

  /** The line ends before this position have been counted. */
  private int counted;

  /** Whether the declared encoding has only ASCII in common with UTF-8. */
  private boolean isNarrow;

  private @Nullable XmlParser prologs;

  XmlTokens(Recorder recorder, Supplier<TreeFormat.Parser> library) {
    super(recorder, library);
    keepsContent = recorder.keepsContent();
  }

  @Override
  protected final boolean begin(@Nullable Path file) throws IOException {
    String head = latin(position, Math.min(limit, position + PROLOG_LENGTH));
    Matcher prolog = PROLOG.matcher(head);
    if (!prolog.lookingAt()) {
      return false;
    }
    isNarrow = prolog.group("narrow") != null;
    doctype = Doctype.NONE;
    if (!head.contains("<!DOCTYPE")) {
      position += prolog.end();
    } else if (!readDoctype(file)
        || ("yes".equals(prolog.group("alone")) && !doctype.entities().isEmpty())) {
      return false;
    }
    counted = 0;
    tagStart = 0;
    findLastMarkup();
    return true;
  }

  /** Has the library read all before the root element, and moves there. */
  private boolean readDoctype(@Nullable Path file) throws IOException {
    TagSkimmer tags = new TagSkimmer(new ByteArrayInputStream(bytes, 0, limit), 0, PROLOG_LENGTH);
    if (tags.nextTag() == TagSkimmer.Kind.NONE) {
      return false;
    }
    position = (int) tags.start();
    String prolog = latin(0, position);
    prologs = prologs == null ? new XmlParser(recorder) : prologs;
    Doctype found = prologs.doctype(prolog, file);
    doctype = found == null ? Doctype.NONE : found;
    return found != null && !(isNarrow && prolog.chars().anyMatch(c -> c >= 0x80));
  }

  private String latin(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
  }

  @Override
  public final long place() {
    countLines(tagStart);
    return keepsContent ? Cursor.place(lineEnds + 1, 0) : 0;
  }

  /** Counts the line ends up to a position. */
  final void countLines(int to) {
    if (keepsContent) {
      byte[] text = bytes;
      for (int at = counted; at < to; at++) {
        if (text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n')) {
          lineEnds++;
        }
      }
      counted = Math.max(counted, to);
    }
  }

  /** Brings the whole of the tag or text at hand into the window. */
  final void loadToken() throws IOException {
    while (position >= lastMarkup && !isDrained()) {
      readMore();
    }
  }

  private void readMore() throws IOException {
    countLines(position);
    require(refill());
    counted = 0;
    findLastMarkup();
  }

  private void findLastMarkup() {
    lastMarkup = limit - 1;
    while (lastMarkup > 0 && bytes[lastMarkup] != '<') {
      lastMarkup--;
    }
  }

  final int skipBlanks(int from) {
    int at = from;
    for (int c; (c = bytes[at]) <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r'); ) {
      at++;
    }
    return at;
  }

  /** Reads the name at hand. What is taken for one is checked when it is first met. */
  final CachedName readName() {
    int from = position;
    for (int at = from; ; at += Long.BYTES) {
      long word = word(at);
      long blanks = word - ONES * '!';
      // The mask makes each of < = > ? look like the last.
      long stops = blanks | equalTo(word | (ONES * 3), '?') | equalTo(word, '/');
      long found = stops & ~word & HIGH_BITS;
      if (found != 0) {
        position = at + (Long.numberOfTrailingZeros(found) >>> 3);
        CachedName name = name(from, position);
        require(!isNarrow || name.length() == name.characters());
        return name;
      }
    }
  }

  @Override
  protected final CachedName newName(int from, int to) {
    String name = new String(bytes, from, to - from, StandardCharsets.UTF_8);
    int colon = name.indexOf(':');
    String prefix = name.substring(0, Math.max(colon, 0));
    String local = name.substring(colon + 1);
    require(isName(local) && (colon < 0 || isName(prefix)));
    return new CachedName(prefix, local);
  }

  private static boolean isName(String name) {
    return !name.isEmpty() && WstxInputData.findIllegalNameChar(name, true, false) < 0;
  }

  /** Finds the end of the text at hand inside an element. */
  final int endOfText() {
    plain = true;
    for (int at = position; ; at++) {
      at = nextSpecial(at, '>');
      int next = bytes[at];
      if (next == '<') {
        if (!plain) {
          decode(position, at, true, false);
        }
        return at;
      } else if (next == '>') {
        require(at - position < 2 || bytes[at - 1] != ']' || bytes[at - 2] != ']');
      } else if (next != '\n' && next != '\t') {
        require(next != 0);
        plain = false;
      }
    }
  }

  /** Finds the quote that closes an attribute's value, and notes whether that is {@link #plain}. */
  final int endOfValue(int from, char quote) {
    plain = true;
    for (int at = from; ; at++) {
      at = nextSpecial(at, quote);
      if (bytes[at] == quote) {
        return at;
      }
      require(bytes[at] != '<' && bytes[at] != 0);
      plain = false;
    }
  }

  /** Finds markup, a reference, a control character, one that is not ASCII, or one more. */
  final int nextSpecial(int from, char also) {
    for (int at = from; ; at += Long.BYTES) {
      long word = word(at);
      long stops = equalTo(word, '<') | equalTo(word, '&') | equalTo(word, also) | unusual(word);
      long found = stops & HIGH_BITS;
      if (found != 0) {
        return at + (Long.numberOfTrailingZeros(found) >>> 3);
      }
    }
  }

  /** Whether the token at hand starts like this. */
  final boolean startsWith(String opening) {
    return matches(position, opening);
  }

  private boolean matches(int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (bytes[at + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Decodes the body of a comment, instruction or CDATA section, and moves past its closing. */
  final void readSection(int openingLength, String closing) throws IOException {
    int length = openingLength;
    while (!matches(position + length, closing)) {
      if (position + length + closing.length() < limit) {
        length++;
      } else {
        readMore();
      }
    }
    decode(position + openingLength, position + length, false, false);
    position += length + closing.length();
  }

  /** Checks and decodes text, with its line ends normalised and, in an attribute, made blanks. */
  final void decode(int from, int to, boolean hasReferences, boolean inAttribute) {
    startText(to - from);
    for (int at = from; at < to; ) {
      int next = bytes[at];
      if (next < 0) {
        require(!isNarrow);
        at = decodeWide(at);
      } else if (next == '&' && hasReferences) {
        at = decodeReference(at + 1, to);
      } else if (next >= ' ') {
        chars[charCount++] = (char) next;
        at++;
      } else {
        require(next == '\n' || next == '\r' || next == '\t');
        chars[charCount++] = inAttribute ? ' ' : next == '\t' ? '\t' : '\n';
        at += next == '\r' && bytes[at + 1] == '\n' ? 2 : 1;
      }
    }
  }

  private int decodeReference(int from, int to) {
    int end = from;
    while (bytes[end] != ';') {
      require(++end < to);
    }
    if (bytes[from] != '#') {
      String name = latin(from, end);
      Character known = ENTITIES.get(name);
      if (known != null) {
        chars[charCount++] = known;
      } else {
        expand(name, to - end);
      }
      return end + 1;
    }
    int radix = bytes[from + 1] == 'x' ? 16 : 10;
    int code = 0;
    for (int at = from + (radix == 16 ? 2 : 1); at < end; at++) {
      int digit = Character.digit(bytes[at], radix);
      require(digit >= 0 && code <= Character.MAX_CODE_POINT);
      code = radix * code + digit;
    }
    require(code >= ' ' || code == '\n' || code == '\r' || code == '\t');
    appendCodePoint(code);
    return end + 1;
  }

  /** Adds an entity's text, and leaves room for that of so many more bytes. */
  private void expand(String name, int rest) {
    String text = doctype.entities().get(name);
    if (text == null) {
      throw DataException.leftToLibrary();
    }
    allowance -= Math.max(0, text.length() - name.length() - "&;".length());
    long length = (long) charCount + text.length() + rest;
    require(allowance >= 0 && length <= recorder.limits().valueLength());
    if (length > chars.length) {
      chars = Arrays.copyOf(chars, Math.max((int) length, Growth.after(chars.length)));
    }
    text.getChars(0, text.length(), chars, charCount);
    charCount += text.length();
  }
}
