package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.api.WstxInputProperties;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.events.EntityDeclaration;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what entities add to a document. Woodstox's own limit is a fixed count, which a large
 * honest file passes. Here the allowance grows with the bytes that have been read.
 */
final class Expansion extends FilterInputStream {
  /** No reference is shorter, so an entity of this length adds nothing. */
  private static final int SHORTEST_REFERENCE = 2;

  private final Limits limits;
  private @Nullable XMLStreamReader2 reader;
  private long allowance;
  private long characters;
  private boolean metered;

  Expansion(InputStream in, Limits limits) {
    super(in);
    this.limits = limits;
    allowance = Math.min(limits.entityExpansion(), Long.MAX_VALUE / 2);
  }

  void watch(XMLStreamReader2 parser) {
    reader = parser;
    allow(0);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    allow(Math.max(count, 0));
    return count;
  }

  private void allow(int more) {
    allowance += more;
    if (reader != null) {
      reader.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, allowance);
      reader.setProperty(
          WstxInputProperties.P_MAX_ATTRIBUTE_SIZE,
          (int) Math.min(allowance, limits.valueLength()));
    }
  }

  /** Whether this allowance, and not the length of a value, is what stops an attribute. */
  boolean boundsAttributes() {
    return allowance < limits.valueLength();
  }

  /** Looks at the entities of the DTD at hand. */
  void declare(XMLStreamReader2 parser) {
    if (parser.getProperty("javax.xml.stream.entities") instanceof List<?> entities) {
      for (Object entity : entities) {
        String text = ((EntityDeclaration) entity).getReplacementText();
        metered |= text != null && text.length() > SHORTEST_REFERENCE;
      }
    }
  }

  /** Counts the characters of the event at hand, if entities can have added any. */
  void count(XMLStreamReader2 parser, int event) {
    if (!metered || event == XMLStreamConstants.END_ELEMENT) {
      return;
    }
    if (event == XMLStreamConstants.START_ELEMENT) {
      characters += parser.getLocalName().length();
      for (int i = 0; i < parser.getAttributeCount(); i++) {
        characters += parser.isAttributeSpecified(i) ? parser.getAttributeValue(i).length() + 1 : 0;
      }
    } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
      characters += parser.getPIData().length() + 1;
    } else if (event != XMLStreamConstants.END_DOCUMENT) {
      characters += parser.getTextLength();
    }
    if (characters > allowance) {
      throw refusal(XmlWalker.inDocument(parser.getLocation()).getLineNumber());
    }
  }

  DataException refusal(int line) {
    return DataException.limit(
        line, "what entities add", "entityExpansion", limits.entityExpansion());
  }
}
