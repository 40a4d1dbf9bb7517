package dev.cmjoin.runtime.read.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cmjoin.runtime.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells packed data by its first bytes, and unpacks it. */
public final class Compression {
  /** How many bytes {@link #isPacked} needs. */
  public static final int HEAD = 265;

  /** Where a tar archive has its mark, after the name and the properties of its first file. */
  private static final int TAR_MARK = 257;

  private static final String GZIP = "\037\213";
  private static final String ZIP = "PK\003\004";

  /** Files that are given for text by mistake, and what to do with each. */
  private static final Map<String, String> NO_TEXT =
      Map.of(
          ZIP,
          "this is a zip archive, perhaps a workbook. Read a workbook with Excel.table(...) of cmjoin-excel. Give a local build() an archive as a path that ends in .zip, or unpack it",
          "\320\317\021\340",
          "this is an old .xls workbook, or one with a password. Save it as .xlsx or as CSV, without a password",
          "PAR1\025",
          "this is Parquet. Read it with Parquet.table(...) or Parquet.tree(...) of cmjoin-parquet");

  private Compression() {}

  /** Whether data that starts so is anything but plain text. */
  public static boolean isPacked(byte[] head) {
    return isCompressed(head) || refusal(head) != null;
  }

  static boolean isCompressed(byte[] head) {
    return latin1(head).startsWith(GZIP) || Codec.of(latin1(head)) != null;
  }

  /** As {@link #text}, within the default limits. */
  public static InputStream unpack(InputStream packed) throws IOException {
    return text(packed, new Unpacking(Limits.defaults()));
  }

  /** The content of a stream, which is closed if this fails. */
  static InputStream unpack(InputStream packed, Unpacking unpacking) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(packed, HEAD);
    try {
      byte[] head = peek(stream);
      Codec codec = Codec.of(latin1(head));
      if (codec != null) {
        WatchedStream counted = new WatchedStream(stream);
        return unpacking.limit(codec.unpack(counted), () -> unpacking.allowance(counted.total()));
      }
      return latin1(head).startsWith(GZIP) ? new GzipStream(stream) : stream;
    } catch (IOException | RuntimeException e) {
      stream.close();
      throw e;
    }
  }

  /** The content of a stream that should be text. It is closed if this fails. */
  static InputStream text(InputStream packed, Unpacking unpacking) throws IOException {
    PushbackInputStream content = new PushbackInputStream(unpack(packed, unpacking), HEAD);
    try {
      String refusal = refusal(peek(content));
      if (refusal != null) {
        throw new IOException(refusal);
      }
      return content;
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  private static byte[] peek(PushbackInputStream stream) throws IOException {
    byte[] head = stream.readNBytes(HEAD);
    stream.unread(head);
    return head;
  }

  private static @Nullable String refusal(byte[] head) {
    if (Stream.of("ustar\0", "ustar  \0")
        .anyMatch(mark -> latin1(head).startsWith(mark, TAR_MARK))) {
      return "this is a tar archive. Unpack it and give its folder, or pack its files with zip";
    }
    return NO_TEXT.entrySet().stream()
        .filter(kind -> latin1(head).startsWith(kind.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(null);
  }

  private static String latin1(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }
}
