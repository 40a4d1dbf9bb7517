package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import dev.cmjoin.runtime.format.DataFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Goes through a workbook's bytes before FastExcel does, which has no limits, verifies no checksum
 * and knows only one format.
 */
final class WorkbookCheck {
  private static final String COMPOUND_FILE = "\320\317\021\340";
  private static final int COMPOUND_HEADER = 512;

  /** So many characters of a run may be a tag's, and no value's. */
  private static final int MARKUP = 1 << 12;

  /** The start of a cell's reference, which is a blank and {@code r="}. */
  private static final int REFERENCE = 0x20723D22;

  // The ends of the attributes that call for a plain copy.
  private static final long SHARED = word("\"shared\"");
  private static final long ARRAY = word("=\"array\"");
  private static final long ISO_DATE = word("\0\0 t=\"d\"");

  /** The end of a reading. Only one in a sheet calls for a copy. */
  private static final long PHONETIC = word("\0\0\0\0rPh>");

  /** A piece of each namespace of Strict Open XML. */
  private static final long STRICT = word("rg/ooxml");

  /** What the check has found out on its way. */
  record Findings(boolean hasStyles, boolean needsPlainCopy) {}

  private final DataFile file;
  private final long size;
  private final byte[] buffer = new byte[1 << 16];
  private long unpacked;
  private boolean needsPlainCopy;

  /** The characters since the last tag began, and the last eight bytes. */
  private long run;

  private long recent;

  private WorkbookCheck(DataFile file) throws IOException {
    this.file = file;
    size = Files.size(file.path());
  }

  private static long word(String eightBytes) {
    return ByteBuffer.wrap(eightBytes.getBytes(ISO_8859_1)).getLong();
  }

  static boolean isSheet(ZipEntry entry) {
    return entry.getName().matches("(?i).*worksheets/[^/]*\\.xml");
  }

  static boolean isStyles(ZipEntry entry) {
    return entry.getName().matches("(?i)(.*/)?styles\\d*\\.xml");
  }

  static boolean isSheetList(ZipEntry entry) {
    return entry.getName().matches("(?i).*workbook\\d*\\.xml");
  }

  /** Whether it is the list of sheets, or says which part of the file is what. */
  static boolean namesParts(ZipEntry entry) {
    return isSheetList(entry) || entry.getName().matches("(?i).*\\.rels");
  }

  /** Throws unless the file is a sound workbook within the limits. */
  static Findings run(DataFile file) throws IOException {
    requireZip(file.path());
    try (ZipFile zip = new ZipFile(file.path().toFile(), ISO_8859_1)) {
      if (zip.getEntry("xl/workbook.bin") != null) {
        throw otherFormat("a binary .xlsb workbook");
      }
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw otherFormat(
            zip.getEntry("mimetype") != null
                ? "an OpenDocument file"
                : "a zip archive, and no workbook");
      }
      WorkbookCheck check = new WorkbookCheck(file);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          check.entry(entry, in);
        }
      }
      return new Findings(zip.stream().anyMatch(WorkbookCheck::isStyles), check.needsPlainCopy);
    } catch (ZipException | EOFException e) {
      throw new IOException(
          "the workbook is cut short or damaged ("
              + e.getMessage()
              + "). Get it again, or save it anew",
          e);
    }
  }

  private static void requireZip(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] header = in.readNBytes(COMPOUND_HEADER);
      String start = new String(header, ISO_8859_1);
      if (start.startsWith(COMPOUND_FILE)) {
        throw isEncrypted(header, in)
            ? new IOException("the workbook has a password. Save a copy without one")
            : otherFormat("an old .xls workbook");
      } else if (start.isEmpty()) {
        throw new IOException("the file is empty. Get it again");
      } else if (!start.startsWith("PK")) {
        throw new IOException(
            "this is no workbook, whatever its name. Read text with Table.csv(...), or save it as .xlsx");
      }
    }
  }

  /**
   * A workbook with a password comes in the container of .xls, whose directory tells them apart.
   */
  private static boolean isEncrypted(byte[] header, InputStream rest) throws IOException {
    if (header.length < COMPOUND_HEADER) {
      return false;
    }
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    int sector = 1 << (fields.getShort(0x1E) & 0xF);
    rest.skipNBytes(
        Math.max(
            0, Math.min(rest.available(), (fields.getInt(0x30) + 1L) * sector - COMPOUND_HEADER)));
    String directory = new String(rest.readNBytes(sector), UTF_16LE);
    return directory.contains("Encrypt") || directory.contains("DataSpaces");
  }

  private static IOException otherFormat(String what) {
    return new IOException("this is " + what + ". Save it as .xlsx, or as CSV");
  }

  private void entry(ZipEntry entry, InputStream in) throws IOException {
    boolean isXml = entry.getName().toLowerCase(Locale.ROOT).endsWith(".xml");
    boolean isSheet = isSheet(entry);
    CRC32 checksum = new CRC32();
    run = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      unpacked += count;
      file.checkExpansion(size, unpacked);
      checksum.update(buffer, 0, count);
      if (isXml) {
        scan(count, isSheet);
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw new ZipException(entry.getName() + " does not fit its checksum");
    }
  }

  /** FastExcel holds a text whole, and makes a row as long as its last cell's column says. */
  private void scan(int count, boolean isSheet) throws IOException {
    long characters = run;
    long window = recent;
    for (int at = 0; at < count; at++) {
      int next = buffer[at];
      characters = next == '<' ? 0 : characters + (next >= (byte) 0xC0 ? 1 : 0);
      window = window << Byte.SIZE | (next & 0xFF);
      needsPlainCopy |=
          window == SHARED
              || window == ARRAY
              || window == STRICT
              || (window << 16 >>> 16) == ISO_DATE;
      needsPlainCopy |= (int) window == PHONETIC && isSheet;
      if (window >>> Integer.SIZE == REFERENCE && ((int) window & 0xE0E0E0E0) == 0x40404040) {
        throw new ZipException("a cell lies past the last column");
      }
    }
    run = characters;
    recent = window;
    file.checkLength(run - MARKUP);
  }
}
