package dev.cmjoin.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the parts of a workbook for what FastExcel does not tell, or tells wrongly. */
final class WorkbookXml {
  /** Goes through one part, and tells whether it has found what it looks for. */
  interface Search {
    boolean finds(XMLStreamReader xml) throws XMLStreamException;
  }

  private WorkbookXml() {}

  /** Searches these parts, up to the first in which something is found. */
  static boolean any(Path workbook, Predicate<ZipEntry> parts, Search search) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    // Newer JDKs count each escape, such as that of an ampersand, against small limits.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try (ZipFile zip = new ZipFile(workbook.toFile(), ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (parts.test(entry)
            && search.finds(factory.createXMLStreamReader(zip.getInputStream(entry)))) {
          return true;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw new IOException(
          "the workbook is damaged: a part is not valid XML. Get it again, or save it anew", e);
    }
  }

  /** Moves on to the next element of this name, if there is one. */
  static boolean advance(XMLStreamReader xml, String name) throws XMLStreamException {
    while (xml.hasNext()) {
      xml.next();
      if (xml.isStartElement() && xml.getLocalName().equals(name)) {
        return true;
      }
    }
    return false;
  }
}
