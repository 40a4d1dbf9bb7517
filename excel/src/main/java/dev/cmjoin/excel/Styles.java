package dev.cmjoin.excel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * The number formats of a workbook, by id. FastExcel lets those of conditional formatting, whose
 * ids are their own, replace those of the cells.
 */
final class Styles {
  private final Map<String, String> codes = new HashMap<>();
  private final Map<Integer, NumberFormat> formats = new HashMap<>();

  static Styles of(Path workbook) throws IOException {
    Styles styles = new Styles();
    WorkbookXml.any(workbook, WorkbookCheck::isStyles, styles::readCodes);
    return styles;
  }

  private boolean readCodes(XMLStreamReader xml) throws XMLStreamException {
    if (!WorkbookXml.advance(xml, "numFmts")) {
      return false;
    }
    while (!(xml.isEndElement() && xml.getLocalName().equals("numFmts"))) {
      xml.next();
      if (xml.isStartElement() && xml.getLocalName().equals("numFmt")) {
        codes.put(
            xml.getAttributeValue(null, "numFmtId"), xml.getAttributeValue(null, "formatCode"));
      }
    }
    return true;
  }

  NumberFormat format(int id) {
    return formats.computeIfAbsent(
        id, unused -> NumberFormat.of(id, codes.get(Integer.toString(id))));
  }
}
