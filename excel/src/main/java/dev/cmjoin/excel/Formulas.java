package dev.cmjoin.excel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a workbook's formulas have been calculated, as those that a library writes have
 * not. Each question reads the sheets once more when it is first asked, which most workbooks never
 * cause.
 */
final class Formulas {
  private final Path workbook;
  private @Nullable Boolean anyWithoutValue;
  private @Nullable Boolean arePlaceholders;

  Formulas(Path workbook) {
    this.workbook = workbook;
  }

  /** FastExcel shows such a formula as it does one that gives empty text. */
  boolean anyWithoutValue() throws IOException {
    if (anyWithoutValue == null) {
      anyWithoutValue = any(value -> value == null);
    }
    return anyWithoutValue;
  }

  /** XlsxWriter stores 0 for each, and asks to have them calculated when the file is opened. */
  boolean arePlaceholders() throws IOException {
    if (arePlaceholders == null) {
      arePlaceholders =
          WorkbookXml.any(workbook, WorkbookCheck::isSheetList, Formulas::asksForCalculation)
              && !any(value -> value != null && !value.equals("0"));
    }
    return arePlaceholders;
  }

  private static boolean asksForCalculation(XMLStreamReader xml) throws XMLStreamException {
    return WorkbookXml.advance(xml, "calcPr")
        && String.valueOf(xml.getAttributeValue(null, "fullCalcOnLoad")).matches("1|true");
  }

  /** Whether the stored value of any formula, which is null if it has none, passes a test. */
  private boolean any(Predicate<@Nullable String> test) throws IOException {
    return WorkbookXml.any(workbook, WorkbookCheck::isSheet, xml -> search(xml, test));
  }

  private static boolean search(XMLStreamReader xml, Predicate<@Nullable String> test)
      throws XMLStreamException {
    boolean isFormula = false;
    String value = null;
    while (xml.hasNext()) {
      xml.next();
      if (xml.isEndElement() && xml.getLocalName().equals("c") && isFormula && test.test(value)) {
        return true;
      }
      switch (xml.isStartElement() ? xml.getLocalName() : "") {
        case "c" -> {
          String type = xml.getAttributeValue(null, "t");
          isFormula = false;
          value = "str".equals(type) || "inlineStr".equals(type) ? "" : null;
        }
        case "f" -> isFormula = true;
        case "v" -> {
          String text = xml.getElementText();
          value = text.isEmpty() ? value : text;
        }
        default -> {}
      }
    }
    return false;
  }
}
