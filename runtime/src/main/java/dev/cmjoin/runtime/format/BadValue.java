package dev.cmjoin.runtime.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/**
 * A value that no type can hold, such as a spreadsheet's {@code #DIV/0!}. If a query uses it, it is
 * an error, or missing in a lenient load or where its text is a null marker.
 *
 * @param text what messages show of it
 * @param problem the end of a sentence that starts with the text, without a full stop
 */
public record BadValue(String text, String problem) {
  private static final int BYTES_SHOWN = 16;

  /** The string that bytes spell in UTF-8, or else a bad value that shows the first of them. */
  public static Object unlessText(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    if (text.indexOf('\uFFFD') < 0
        || ByteBuffer.wrap(bytes, from, to - from).equals(UTF_8.encode(text))) {
      return text;
    }
    int end = Math.min(to, from + BYTES_SHOWN);
    return new BadValue(
        "0x" + HexFormat.of().formatHex(bytes, from, end) + (end < to ? "..." : ""),
        "is bytes, and not text in UTF-8; write it as text, such as hex");
  }

  @Override
  public String toString() {
    return text;
  }
}
