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
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A temporary copy of a workbook, without what FastExcel cannot read. It rewrites each shared
 * formula for its cell, and fails on references such as {@code $1:$1}. It compares each cell with
 * all array formulas so far. It knows neither {@link IsoDates}, nor {@link Phonetics}, nor the
 * namespaces of Strict Open XML. The stored values are the same in the copy.
 */
record PlainCopy(Path path) implements Closeable {
  private static final Pattern FORMULA_KIND = Pattern.compile("(<(?:\\w+:)?f) [^<>]*?(/?>)");

  private static final String STRICT_RELATIONS = "purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String RELATIONS =
      "schemas.openxmlformats.org/officeDocument/2006/relationships";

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
            IsoDates dates = new IsoDates();
            Phonetics phonetics = new Phonetics();
            rewrite(
                in,
                out,
                xml -> dates.mark(FORMULA_KIND.matcher(phonetics.drop(xml)).replaceAll("$1$2")));
          } else if (WorkbookCheck.namesParts(entry)) {
            rewrite(in, out, xml -> xml.replace(STRICT_RELATIONS, RELATIONS));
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
  private static void rewrite(InputStream in, OutputStream out, UnaryOperator<String> change)
      throws IOException {
    StringBuilder piece = new StringBuilder();
    for (boolean more = true; more; ) {
      String next = new String(in.readNBytes(1 << 16), ISO_8859_1);
      more = !next.isEmpty();
      int cut = more ? next.lastIndexOf('<') : 0;
      if (cut < 0) {
        piece.append(next);
      } else {
        out.write(change.apply(piece.append(next, 0, cut).toString()).getBytes(ISO_8859_1));
        piece = new StringBuilder(next.substring(cut));
      }
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
