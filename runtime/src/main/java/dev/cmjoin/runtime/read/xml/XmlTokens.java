package dev.cmjoin.runtime.read.xml;

import java.util.function.Supplier;
import com.ctc.wstx.io.WstxInputData;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.CachedName;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds and checks the names, text and comments of XML 1.0 without a DTD. */
abstract class XmlTokens extends Scanner {
  private static final Pattern PROLOG =
      Pattern.compile(
          "(<\\?xml version=(['\"])1\\.0\\2( encoding=(['\"])(?i:utf-8)\\4)?"
              + "( standalone=(['\"])(yes|no)\\6)? ?\\?>)?(?=[ \t\r\n]*<(?!\\?xml[ \t\r\n])[^\\x00])");
  private static final int PROLOG_LENGTH = 4096;
  private static final Map<String, Character> ENTITIES =
      Map.of("lt", '<', "gt", '>', "amp", '&', "quot", '"', "apos", '\'');

  /** Whether the text that was read last is ASCII as it stands, and so was not decoded. */
  boolean plain;

  /** Where the last {@code <} in the window is. Any tag or text before it is whole. */
  private int lastMarkup;

  XmlTokens(Recorder recorder, Supplier<TreeFormat.Parser> library) {
    super(recorder, library);
  }

  @Override
  protected final boolean begin() {
    int length = Math.min(limit - position, PROLOG_LENGTH);
    String head = new String(bytes, position, length, StandardCharsets.ISO_8859_1);
    Matcher prolog = PROLOG.matcher(head);
    if (!prolog.lookingAt() || head.contains("<!DOCTYPE")) {
      return false;
    }
    position += prolog.end();
    findLastMarkup();
    return true;
  }

  /** Brings the whole of the tag or text at hand into the window. */
  final void loadToken() throws IOException {
    while (position >= lastMarkup && refill()) {
      findLastMarkup();
    }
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
        return name(from, position);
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

  private int nextSpecial(int from, char also) {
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
        require(refill());
        findLastMarkup();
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
      String name = new String(bytes, from, end - from, StandardCharsets.ISO_8859_1);
      Character known = ENTITIES.get(name);
      if (known == null) {
        throw DataException.leftToLibrary();
      }
      chars[charCount++] = known;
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
}
