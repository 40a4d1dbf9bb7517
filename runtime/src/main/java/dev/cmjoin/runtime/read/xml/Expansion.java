package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.api.WstxInputProperties;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.events.EntityDeclaration;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what Woodstox makes of a document. Its own limit on entities is a fixed count, which a
 * large honest file passes; here the allowance grows with what has been read. On names and on the
 * text in a DTD it has no limit at all.
 */
final class Expansion extends FilterReader {
  static final int BUFFER_LENGTH = 1 << 15;

  /** No reference is shorter, so an entity of this length adds nothing. */
  private static final int SHORTEST_REFERENCE = 2;

  /** What a reference is charged, in characters, as even an empty entity takes time to expand. */
  private static final int REFERENCE_COST = 50;

  /** Small reads keep {@link #read} close to the length of the DTD. */
  static final int PROLOG_READ = 1 << 10;

  private final Limits limits;
  private final long budget;
  private @Nullable XMLStreamReader2 reader;
  private long read;
  private long readAtLastEvent;
  private long characters;
  private boolean inProlog = true;
  private boolean metered;

  Expansion(Reader in, Limits limits) {
    super(in);
    this.limits = limits;
    budget = Math.min(limits.entityExpansion(), Long.MAX_VALUE / 2);
  }

  void watch(XMLStreamReader2 parser) {
    reader = parser;
    allow();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (read - readAtLastEvent > (long) limits.valueLength() + 2 * BUFFER_LENGTH) {
      throw DataException.limit(line(), "a tag or text", "valueLength", limits.valueLength());
    }
    int count = in.read(buffer, offset, inProlog ? Math.min(length, PROLOG_READ) : length);
    read += Math.max(count, 0);
    allow();
    return count;
  }

  /** Ends the strict count of references, for a DTD in a file of its own or for the content. */
  void leaveProlog() {
    inProlog = false;
    allow();
  }

  private void allow() {
    if (reader != null) {
      // What a DTD expands cannot be seen, so each reference is charged all that has been read.
      long references =
          inProlog ? budget / (4 * Math.max(read, PROLOG_READ)) : budget / REFERENCE_COST + read;
      reader.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, references + 1);
      reader.setProperty(
          WstxInputProperties.P_MAX_ATTRIBUTE_SIZE,
          (int) Math.min(budget + read, limits.valueLength()));
    }
  }

  /** Whether this allowance, and not the length of a value, is what stops an attribute. */
  boolean boundsAttributes() {
    return budget + read < limits.valueLength();
  }

  /** Follows each event, and counts its characters if entities can have added any. */
  void count(XMLStreamReader2 parser, int event) {
    readAtLastEvent = read;
    if (event == XMLStreamConstants.DTD) {
      declare(parser);
      leaveProlog();
    } else if (inProlog && event == XMLStreamConstants.START_ELEMENT) {
      leaveProlog();
    } else if (metered && (characters += length(parser, event)) > budget + read) {
      throw refusal(line());
    }
  }

  private void declare(XMLStreamReader2 parser) {
    if (parser.getProperty("javax.xml.stream.entities") instanceof List<?> entities) {
      for (Object entity : entities) {
        String text = ((EntityDeclaration) entity).getReplacementText();
        metered |= text != null && text.length() > SHORTEST_REFERENCE;
      }
    }
  }

  private static long length(XMLStreamReader2 parser, int event) {
    return switch (event) {
      case XMLStreamConstants.END_ELEMENT, XMLStreamConstants.END_DOCUMENT -> 0;
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> parser.getPIData().length() + 1;
      case XMLStreamConstants.START_ELEMENT -> {
        long length = parser.getLocalName().length();
        for (int i = 0; i < parser.getAttributeCount(); i++) {
          length += parser.isAttributeSpecified(i) ? parser.getAttributeValue(i).length() + 1 : 0;
        }
        yield length;
      }
      default -> parser.getTextLength();
    };
  }

  private int line() {
    return reader == null ? 1 : XmlWalker.inDocument(reader.getLocation()).getLineNumber();
  }

  DataException refusal(int line) {
    return DataException.limit(
        line, "what entities add", "entityExpansion", limits.entityExpansion());
  }
}
