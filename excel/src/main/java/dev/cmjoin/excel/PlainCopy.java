package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A temporary copy of a workbook, without what FastExcel cannot read. It rewrites each shared
 * formula for its cell, and fails on references such as {@code $1:$1}. It compares each cell with
 * all array formulas so far, and it knows no ISO dates. The stored values are the same in the copy.
 */
record PlainCopy(Path path) implements Closeable {
  private static final Pattern FORMULA_KIND = Pattern.compile("(<(?:\\w+:)?f) [^<>]*?(/?>)");
  private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c(?: [^<>]*?)? t=\")d\"");

  static PlainCopy of(Path workbook) throws IOException {
    PlainCopy copy = new PlainCopy(Files.createTempFile("cmjoin", null));
    try (ZipFile zip = new ZipFile(workbook.toFile(), ISO_8859_1);
        ZipOutputStream out =
            new ZipOutputStream(
                new BufferedOutputStream(Files.newOutputStream(copy.path)), ISO_8859_1)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream in = zip.getInputStream(entry)) {
          if (WorkbookCheck.isSheet(entry)) {
            rewrite(in, out);
          } else {
            in.transferTo(out);
          }
        }
      }
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
    return copy;
  }

  /** Each piece ends before a tag, so that no tag is cut. Latin-1 keeps every byte as it is. */
  private static void rewrite(InputStream in, OutputStream out) throws IOException {
    StringBuilder piece = new StringBuilder();
    for (boolean more = true; more; ) {
      String next = new String(in.readNBytes(1 << 16), ISO_8859_1);
      more = !next.isEmpty();
      int cut = more ? next.lastIndexOf('<') : 0;
      if (cut < 0) {
        piece.append(next);
      } else {
        String plain = FORMULA_KIND.matcher(piece.append(next, 0, cut)).replaceAll("$1$2");
        out.write(
            (plain.contains("t=\"d\"") ? DATE_CELL.matcher(plain).replaceAll("$1str\"") : plain)
                .getBytes(ISO_8859_1));
        piece = new StringBuilder(next.substring(cut));
      }
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
