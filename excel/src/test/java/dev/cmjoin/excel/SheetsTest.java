package dev.cmjoin.excel;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.cmjoin.annotations.Cmcq;
import dev.cmjoin.annotations.CmcqRepository;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.NumericDates;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.format.FileColumn;
import dev.cmjoin.runtime.load.TableColumns;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetsTest {
  private static final String HEADER = "Code|Sold on|Amount";

  @TempDir Path folder;

  private Path book(String... rows) throws IOException {
    return Books.write(folder.resolve("a.xlsx"), book -> Books.sheet(book, "Q1", rows));
  }

  /** A workbook whose one row has these cells, as XML. Style 1 is a date. */
  private Path cells(String xml) throws IOException {
    return Books.edit(
        book(HEADER, "x|2024-01-01"),
        part ->
            part.replaceAll(
                "<row r=\"2\".*</row>",
                Matcher.quoteReplacement("<row r=\"2\">" + xml + "</row>")));
  }

  @Test
  void titlesBlankRowsNotesTheHeaderAgainAndTheTotalAreNoRows() throws IOException {
    Path file =
        book(
            "Sales",
            "",
            "|" + HEADER,
            "|007|2024-02-29|0.1",
            "",
            "||||| a note",
            "|" + HEADER,
            "| b\u00A0|1900-03-01|$1,200.50",
            "|12||",
            "|Total||1200.6");
    assertThat(Sales.of(Excel.table(file)))
        .containsExactly("007 2024-02-29T00:00 0.1", "12 null null", "b 1900-03-01T00:00 1200.50")
        .inOrder();
    assertThat(TableColumns.of("t", Excel.table(file), Limits.defaults()))
        .containsExactly(
            new FileColumn("Code", String.class),
            new FileColumn("Sold on", LocalDate.class),
            new FileColumn("Amount", String.class))
        .inOrder();
  }

  @Test
  void aDoubtfulTotalIsAWarningThatAnOptionSettles() throws IOException {
    Sales.refuses(
        Excel.table(book(HEADER, "a||1", "b||5", "||6")), "row 4", "sums", "withFooterRows(1)");
    Path file = book(HEADER, "a||1", "b||5", "Total||7");
    Sales.refuses(Excel.table(file), "a.xlsx, sheet \"Q1\", row 4", "labelled as a total");
    assertThat(Sales.of(Excel.table(ExcelOptions.defaults().withFooterRows(2), file)))
        .containsExactly("a null 1");
    assertThat(Sales.of(Excel.table(ExcelOptions.defaults().withFooterRows(0), file))).hasSize(3);
  }

  @Test
  void theSheetIsFoundByItsColumnsOrItsName() throws IOException {
    Path file =
        Books.write(
            folder.resolve("a.xlsx"),
            book -> {
              Books.sheet(book, "Notes", "Code|Meaning");
              Books.sheet(book, "Old", HEADER, "old").setVisibilityState(VisibilityState.HIDDEN);
              Books.sheet(book, "New", HEADER, "new");
            });
    assertThat(Sales.of(Excel.table(file))).containsExactly("new null null");
    assertThat(Sales.of(Excel.table(file, "old"))).containsExactly("old null null");
    Sales.refuses(Excel.table(file, "Q9"), "a.xlsx", "\"Notes\", \"Old\", \"New\"");
    Sales.refuses(
        Excel.table(file, "Notes"), "sheet \"Notes\", row 1", "no column \"soldOn\", \"amount\"");
    Sales.refuses(
        Excel.table(Books.edit(file, part -> part.replace("\"hidden\"", "\"visible\""))),
        "\"Old\", \"New\" all have",
        "Name the one");
    Sales.refuses(
        Excel.table(Books.edit(file, part -> part.replace("Amount", "Net"))),
        "none of the sheets",
        "In \"Old\", row 1",
        "no column \"amount\"");
  }

  @Test
  void aFolderIsOneTableWithoutExcelsLockFile() throws IOException {
    book(HEADER, "a");
    Books.write(
        folder.resolve("b.xlsx"), book -> Books.sheet(book, "Q2", "amount|CODE|sold_on", "2|b"));
    Files.writeString(folder.resolve("~$a.xlsx"), "someone");
    assertThat(Sales.of(Excel.table(folder))).containsExactly("a null null", "b null 2");
  }

  @ParameterizedTest
  @CsvSource({
    "0.30000000000000004,0.3",
    "1.1000000000000001,1.1",
    "1E+3,1000",
    "9.9999999999999995E-8,1E-7",
    "123456789012345,123456789012345",
    "0.33333333333333331,0.333333333333333"
  })
  void aNumberIsWhatExcelShowsInFull(String stored, String shown) throws IOException {
    assertThat(Sales.of(Excel.table(cells("<c r=\"C2\"><v>" + stored + "</v></c>"))))
        .containsExactly("null null " + shown);
  }

  @Test
  void bothDateSystems() throws IOException {
    assertThat(Sales.of(Excel.table(cells("<c r=\"B2\" s=\"1\"><v>59</v></c>"))))
        .containsExactly("null 1900-02-28T00:00 null");
    assertThat(Sales.of(Excel.table(cells("<c r=\"B2\" t=\"d\"><v>2024-02-29T09:30:00</v></c>"))))
        .containsExactly("null 2024-02-29T09:30 null");
    Sales.refuses(
        Excel.table(cells("<c r=\"B2\" s=\"1\"><v>60</v></c>")), "row 2", "stands for none");
    Sales.refuses(Excel.table(cells("<c r=\"B2\"><v>45351</v></c>")), "row 2", "withNumericDates");
    Path file = cells("<c r=\"B2\" s=\"1\"><v>45351.395833333336</v></c>");
    assertThat(Sales.of(Excel.table(file))).containsExactly("null 2024-02-29T09:30 null");
    assertThat(
            Sales.of(
                Excel.table(
                    Books.edit(
                        file, part -> part.replace("date1904=\"false\"", "date1904=\"1\"")))))
        .containsExactly("null 2028-03-01T09:30 null");
  }

  @Test
  void strictOpenXmlIsReadAlike() throws IOException {
    Path file =
        Books.edit(
            book(HEADER, "a|2024-02-29|1.5"),
            part ->
                part.replace(
                        "schemas.openxmlformats.org/officeDocument/2006",
                        "purl.oclc.org/ooxml/officeDocument")
                    .replace(
                        "schemas.openxmlformats.org/spreadsheetml/2006",
                        "purl.oclc.org/ooxml/spreadsheetml"));
    assertThat(Sales.of(Excel.table(file))).containsExactly("a 2024-02-29T00:00 1.5");
  }

  @ParameterizedTest
  @CsvSource({
    "<v>2024-02-29</v>,2024-02-29",
    "<v>2024-02-29T09:30:00Z</v>,2024-02-29T09:30Z",
    "<f>NOW()</f><v>2024-02-29T23:59:59.99999999999680250</v>,2024-03-01T00:00",
    "<v>09:30:00.2500000000016</v>,09:30:00.250",
    "<v>PT36H</v>,PT36H",
    "<v>2023-02-29</v>,2023-02-29",
    "<v></v>,null"
  })
  void anIsoDateIsWhatExcelShows(String content, String shown) throws IOException {
    Path file =
        cells(
            "<c r=\"A2\" t=\"d\">" + content + "</c><c r=\"B2\" t=\"d\"/><c r=\"C2\"><v>1</v></c>");
    assertThat(Sales.of(Excel.table(file))).containsExactly(shown + " null 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 164, 165})
  void aConditionalFormatIsNotTheFormatOfTheCellsWithItsId(int id) throws IOException {
    Path file =
        Books.write(
            folder.resolve("a.xlsx"),
            book -> {
              Worksheet sheet = Books.sheet(book, "Q1", HEADER, "7|2024-02-29|45000");
              sheet.style(1, 2).format("0.000").set();
            });
    for (String code : List.of("yyyy-mm-dd", "0.0")) {
      Books.edit(
          file,
          part ->
              part.replace(
                  "</styleSheet>",
                  "<dxfs><dxf><numFmt numFmtId=\"%d\" formatCode=\"%s\"/></dxf></dxfs></styleSheet>"
                      .formatted(id, code)));
      assertThat(Sales.of(Excel.table(file))).containsExactly("7 2024-02-29T00:00 45000");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,NUMBER",
    "14,DATE",
    "17,DATE",
    "18,TIME",
    "22,DATE_TIME",
    "45,TIME",
    "46,NUMBER",
    "47,TIME",
    "49,NUMBER",
    "57,DATE"
  })
  void aBuiltInFormatIsKnownByItsId(int id, NumberFormat expected) {
    assertThat(NumberFormat.of(id, null)).isEqualTo(expected);
  }

  @Test
  void zerosThatOnlyWaitForACalculationAreNoValues() throws IOException {
    String zero = "<c r=\"C2\"><f>1+2</f><v>0</v></c>";
    UnaryOperator<String> pending =
        part -> part.replace("</workbook>", "<calcPr fullCalcOnLoad=\"1\"/></workbook>");
    Sales.refuses(Excel.table(Books.edit(cells(zero), pending)), "row 2", "=1+2", "save it");
    assertThat(Sales.of(Excel.table(cells(zero)))).containsExactly("null null 0");
    assertThat(
            Sales.of(
                Excel.table(Books.edit(cells("<c r=\"A2\"><f>1</f><v>1</v></c>" + zero), pending))))
        .containsExactly("1 null 0");
  }

  @Test
  void aTextHasNoneOfItsPronunciation() throws IOException {
    String reading = "<rPh sb=\"0\" eb=\"2\"><t>" + "トウキョウ".repeat(20_000) + "</t></rPh>";
    assertThat(
            Sales.of(
                Excel.table(
                    cells(
                        "<c r=\"A2\" t=\"inlineStr\"><is><t>東京</t>"
                            + reading
                            + "<rPh sb=\"0\" eb=\"0\"/></is></c><c r=\"C2\"><v>1</v></c>"))))
        .containsExactly("東京 null 1");
  }

  @Test
  void aPatternForTextLeavesDateCellsAlone() throws IOException {
    ExcelOptions options =
        ExcelOptions.defaults().withValues(TableOptions.defaults().withDatePattern("uuuu-dd-MM"));
    assertThat(Sales.of(Excel.table(options, book(HEADER, "a|2024-01-02|1"))))
        .containsExactly("a 2024-01-02T00:00 1");
    assertThat(Sales.of(Excel.table(options, cells("<c r=\"B2\" t=\"d\"><v>2024-01-02</v></c>"))))
        .containsExactly("null 2024-01-02T00:00 null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "General|NUMBER",
        "0.00E+00|NUMBER",
        "#,##0 \"days\";[Red]-0|NUMBER",
        "0\\ \\m|NUMBER",
        "[$USD] 0.00|NUMBER",
        "[h]:mm|NUMBER",
        "@|NUMBER",
        "[$-409]mmmm\\ d\\,\\ yyyy;@|DATE",
        "MMM|DATE",
        "h:mm AM/PM|TIME",
        "mm:ss.0|TIME",
        "hh:mm:00|TIME",
        "yyyy-mm-dd;;0|DATE",
        "m/d/yyyy;#|DATE",
        "yyyy-mm-dd\"T\"hh:mm:ss+00:00|DATE_TIME",
        "0 days|NUMBER",
        "0.0 mm|NUMBER",
        "0;yyyy|NUMBER",
        "[=0]0;yyyy-mm-dd|DATE",
        "[>1]yyyy;[<0]0|DATE",
        ";;;|NUMBER",
        "yyyy-mm-dd hh:mm:ss.000|DATE_TIME"
      })
  void aFormatTellsDatesFromNumbers(String code, NumberFormat expected) {
    assertThat(NumberFormat.of(164, code)).isEqualTo(expected);
  }

  @Test
  void formulasGiveTheirStoredValues() throws IOException {
    assertThat(
            Sales.of(
                Excel.table(
                    cells(
                        "<c r=\"A2\" t=\"str\"><f>X1</f><v>a_x000D_b</v></c><c r=\"B2\" t=\"str\"><f>X2</f><v></v></c><c r=\"C2\"><f>1+2</f><v>3</v></c>"))))
        .containsExactly("a\rb null 3");
    Sales.refuses(
        Excel.table(cells("<c r=\"C2\"><f>1+2</f><v/></c>")), "row 2", "=1+2", "no stored value");
  }

  @Test
  void aFormulaThatWasFilledAcrossGivesItsOwnValue() throws IOException {
    for (String formula :
        List.of(
            "SUM(A:A)+LOG10($B$1)",
            "MATCH(A1,$1:$1,0)",
            "'US$'!A1",
            "'PO20240229123'!A1",
            "Sales[[#This Row],[NET$]]")) {
      assertThat(
              Sales.of(
                  Excel.table(
                      cells(
                          "<c r=\"A2\"><f t=\"shared\" ref=\"A2:C2\" si=\"0\">"
                              + formula
                              + "</f><v>1</v></c><c r=\"C2\"><f t=\"shared\" si=\"0\"/><v>2</v></c>"))))
          .containsExactly("1 null 2");
    }
  }

  @Test
  void aLongSheetOfArrayFormulasKeepsEachValueAndText() throws IOException {
    String text = "ü t=\"shared\" t=\"d\"";
    String rows =
        IntStream.range(2, 30_000)
            .mapToObj(
                row ->
                    "<row><c t=\"inlineStr\"><is><t>%s %05d</t></is></c><c/><c><f t=\"array\" ref=\"C%2$d\">X1</f><v>%2$d</v></c></row>"
                        .formatted(text, row))
            .collect(Collectors.joining());
    Path file =
        Books.edit(book(HEADER), part -> part.replace("</sheetData>", rows + "</sheetData>"));
    assertThat(Sales.of(Excel.table(file)))
        .isEqualTo(
            IntStream.range(2, 30_000)
                .mapToObj(row -> "%s %05d null %2$d".formatted(text, row))
                .toList());
  }

  @Test
  void anErrorCellDoesNotConvert() throws IOException {
    Sales.refuses(
        Excel.table(cells("<c r=\"C2\" t=\"e\"><v>#DIV/0!</v></c>")),
        "row 2",
        "#DIV/0!",
        "C2",
        "lenient()");
    Path file = cells("<c r=\"A2\" t=\"e\"><f>NA()</f><v>#N/A</v></c><c r=\"C2\"><v>1</v></c>");
    Sales.refuses(Excel.table(file), "code", "#N/A");
    assertThat(
            Sales.of(
                Excel.table(
                    ExcelOptions.defaults()
                        .withValues(TableOptions.defaults().withNullMarkers("#N/A")),
                    file)))
        .containsExactly("null null 1");
    List<SkippedValues> skipped = new ArrayList<>();
    SalesImpl.builder().sales(Excel.table(file)).lenient(skipped::add).build();
    assertThat(skipped.stream().map(SkippedValues::count)).containsExactly(1L);
  }

  @CmcqRepository
  interface Large {
    record Totals(long rows, long codes, BigDecimal amount, LocalDateTime latest) {}

    Table<Sales.Sale> sales();

    @Cmcq(
        "Totals(count(#s), count(distinct code), sum(amount), max(soldOn)) :- sales#s[code, soldOn, amount]")
    Totals totals();
  }

  @Test
  void aMillionRowsLoadInASmallHeap() throws IOException {
    assertWithMessage("the heap, which the POM sets")
        .that(Runtime.getRuntime().maxMemory())
        .isAtMost(256L << 20);
    Path file =
        Books.write(
            folder.resolve("a.xlsx"),
            book -> {
              Worksheet sheet = Books.sheet(book, "Q1", HEADER);
              for (int row = 1; row <= 1_000_000; row++) {
                sheet.value(row, 0, "code " + row);
                sheet.value(row, 1, 45_000 + row % 366);
                sheet.value(row, 2, BigDecimal.valueOf(row, 2));
                if (row % 1000 == 0) {
                  flush(sheet);
                }
              }
            });
    ExcelOptions serials =
        ExcelOptions.defaults()
            .withValues(TableOptions.defaults().withNumericDates(NumericDates.SPREADSHEET_SERIAL));
    assertThat(SheetsTest_LargeImpl.builder().sales(Excel.table(serials, file)).build().totals())
        .isEqualTo(
            new Large.Totals(
                1_000_000,
                1_000_000,
                new BigDecimal("5000005000.00"),
                LocalDateTime.of(2024, 3, 14, 0, 0)));
  }

  private static void flush(Worksheet sheet) {
    try {
      sheet.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
