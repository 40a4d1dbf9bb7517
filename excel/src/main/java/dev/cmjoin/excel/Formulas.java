package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Tells whether a workbook's formulas have been calculated. Libraries write them without a value,
 * and FastExcel shows those as it does a formula that gives empty text.
 */
final class Formulas {
  private final Path workbook;
  private boolean searched;
  private boolean anyWithoutValue;

  Formulas(Path workbook) {
    this.workbook = workbook;
  }

  /** Reads the sheets once more when it is first asked, which most workbooks never cause. */
  boolean anyWithoutValue() throws IOException {
    if (!searched) {
      searched = true;
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      // Newer JDKs count each escape, such as that of an ampersand, against small limits.
      factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
      factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
      try (ZipFile zip = new ZipFile(workbook.toFile(), ISO_8859_1)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          if (!anyWithoutValue && WorkbookCheck.isSheet(entry)) {
            anyWithoutValue = search(factory.createXMLStreamReader(zip.getInputStream(entry)));
          }
        }
      } catch (XMLStreamException e) {
        throw new IOException(
            "the workbook is damaged: a sheet is not valid XML. Get it again, or save it anew", e);
      }
    }
    return anyWithoutValue;
  }

  private static boolean search(XMLStreamReader xml) throws XMLStreamException {
    boolean isFormula = false;
    boolean hasValue = false;
    while (xml.hasNext()) {
      xml.next();
      if (xml.isEndElement() && xml.getLocalName().equals("c") && isFormula && !hasValue) {
        return true;
      }
      switch (xml.isStartElement() ? xml.getLocalName() : "") {
        case "c" -> {
          String type = xml.getAttributeValue(null, "t");
          isFormula = false;
          hasValue = "str".equals(type) || "inlineStr".equals(type);
        }
        case "f" -> isFormula = true;
        case "v" -> hasValue |= !xml.getElementText().isEmpty();
        default -> {}
      }
    }
    return false;
  }
}
