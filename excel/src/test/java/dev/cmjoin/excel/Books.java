package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes the tests' workbooks. */
final class Books {
  private Books() {}

  static Path write(Path file, Consumer<Workbook> fill) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      fill.accept(book);
    }
    return file;
  }

  /**
   * Adds a sheet whose cells are parted by bars. Those that are numbers or ISO dates are stored so.
   */
  static Worksheet sheet(Workbook book, String name, String... rows) {
    Worksheet sheet = book.newWorksheet(name);
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split("\\|", -1);
      for (int column = 0; column < cells.length; column++) {
        String cell = cells[column];
        if (cell.matches("-?(0|[1-9]\\d*)(\\.\\d+)?")) {
          sheet.value(row, column, new BigDecimal(cell));
        } else if (cell.matches("\\d{4}-\\d\\d-\\d\\d")) {
          sheet.value(row, column, LocalDate.parse(cell));
          sheet.style(row, column).format("dd.mm.yyyy").set();
        } else if (!cell.isEmpty()) {
          sheet.value(row, column, cell);
        }
      }
    }
    return sheet;
  }

  /** Rewrites the parts of a workbook, for what FastExcel's writer cannot say. */
  static Path edit(Path file, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(
            change
                .apply(new String(zip.getInputStream(entry).readAllBytes(), UTF_8))
                .getBytes(UTF_8));
      }
    }
    return Files.write(file, bytes.toByteArray());
  }
}
