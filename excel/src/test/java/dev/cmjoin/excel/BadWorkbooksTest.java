package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cmjoin.runtime.Table;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadWorkbooksTest {
  @TempDir Path folder;

  private Path book() throws IOException {
    return Books.write(
        folder.resolve("a.xlsx"),
        book -> Books.sheet(book, "Q1", "Code|Sold on|Amount", "first||1"));
  }

  /** The header of the old container, and a directory with a stream of this name. */
  private Path compoundFile(String stream) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put(0, HexFormat.of().parseHex("d0cf11e0a1b11ae1"))
        .putShort(0x1E, (short) 9)
        .putInt(0x30, 2);
    bytes
        .put(3 * 512, "Root Entry".getBytes(UTF_16LE))
        .put(3 * 512 + 128, stream.getBytes(UTF_16LE));
    return Files.write(folder.resolve("a.xlsx"), bytes.array());
  }

  private Path zip(String entry, int megabytes) throws IOException {
    try (ZipOutputStream zip =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.xlsx")))) {
      zip.putNextEntry(new ZipEntry(entry));
      for (int i = 0; i < megabytes; i++) {
        zip.write("<a/>".repeat(1 << 18).getBytes(UTF_8));
      }
    }
    return folder.resolve("a.xlsx");
  }

  @Test
  void otherFormatsAreNamed() throws IOException {
    Sales.refuses(
        Excel.table(compoundFile("Workbook")), "sales: ", "a.xlsx", "old .xls", "Save it as .xlsx");
    Sales.refuses(
        Excel.table(compoundFile("EncryptedPackage")), "a.xlsx", "has a password", "without one");
    Sales.refuses(Excel.table(zip("xl/workbook.bin", 0)), ".xlsb");
    Sales.refuses(Excel.table(zip("mimetype", 0)), "OpenDocument");
    Sales.refuses(
        Excel.table(Files.writeString(folder.resolve("a.xlsx"), "code,amount")), "Table.csv");
    Sales.refuses(Table.csv(book()), "Excel.table");
  }

  @Test
  void damageIsAnError() throws IOException {
    byte[] bytes = Files.readAllBytes(book());
    Sales.refuses(Excel.table(Files.writeString(folder.resolve("a.xlsx"), "")), "a.xlsx", "empty");
    Sales.refuses(
        Excel.table(Files.write(folder.resolve("a.xlsx"), Arrays.copyOf(bytes, bytes.length - 30))),
        "a.xlsx",
        "cut short",
        "Get it again");
    Sales.refuses(
        Excel.table(Books.edit(book(), part -> part.replaceAll("<row r=\"2\".*", ""))),
        "a.xlsx",
        "damaged");
    Sales.refuses(
        Excel.table(Books.edit(book(), part -> part.replace("\"C2\"", "\"ZZZZZZ2\""))),
        "a.xlsx",
        "past the last column");
  }

  @Test
  void aWorkbookThatExpandsPastTheLimit() throws IOException {
    Sales.refuses(
        Excel.table(zip("[Content_Types].xml", 100)), "a.xlsx", "limit", "withEntityExpansion");
    Sales.refuses(
        Excel.table(Books.edit(book(), part -> part.replace("first", "x".repeat(21_000_000)))),
        "a.xlsx",
        "withValueLength");
  }
}
