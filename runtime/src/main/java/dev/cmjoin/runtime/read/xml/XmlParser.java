package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.input.EncodingException;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Sets Woodstox up for each document, and puts its failures into our words. */
final class XmlParser implements TreeFormat.Parser {
  /** Attributes whose names collide take Woodstox quadratic time. */
  private static final int MOST_ATTRIBUTES = 10_000;

  private final Recorder recorder;
  private final Limits limits;
  private final Symbols symbols = new Symbols();

  /** Woodstox remembers a DTD by its name, which means the same only within one folder. */
  private @Nullable Path folder;

  private @Nullable WstxInputFactory factory;
  private @Nullable Expansion current;

  XmlParser(Recorder recorder) {
    this.recorder = recorder;
    limits = recorder.limits();
  }

  /** Goes through the events of one document. */
  private interface Walk {
    void through(XMLStreamReader2 reader, Expansion expansion) throws XMLStreamException;
  }

  @Override
  public long parse(InputStream in, boolean isText, @Nullable Path file) throws IOException {
    read(
        in, isText, file, (reader, expansion) -> new XmlWalker(recorder, reader, expansion).walk());
    return 0;
  }

  /**
   * Reads all that comes before a root element, given one character for each byte. Gives null if it
   * has a fault, or a DTD that a scanner cannot follow.
   */
  @Nullable Doctype doctype(String prolog, @Nullable Path file) {
    // What a DTD may expand depends on how much has been read, which is at most this much more.
    String document = prolog + "<r/>" + " ".repeat(Expansion.PROLOG_READ);
    List<DTDSubset> found = new ArrayList<>();
    try {
      read(
          new ByteArrayInputStream(document.getBytes(StandardCharsets.ISO_8859_1)),
          false,
          file,
          (reader, expansion) -> {
            while (reader.hasNext()) {
              expansion.count(reader, reader.next());
              if (reader.getEventType() == XMLStreamConstants.DTD
                  && reader.getDTDInfo().getProcessedDTD() instanceof DTDSubset dtd) {
                found.add(dtd);
              }
            }
          });
    } catch (IOException | DataException reportedByTheLibrary) {
      return null;
    }
    return found.isEmpty() ? Doctype.NONE : Doctype.of(found.get(0));
  }

  private void read(InputStream in, boolean isText, @Nullable Path file, Walk walk)
      throws IOException {
    Path parent = file == null ? null : file.toAbsolutePath().getParent();
    if (factory == null || !Objects.equals(parent, folder)) {
      folder = parent;
      factory =
          factory(
              new ExternalEntities(parent, () -> Objects.requireNonNull(current).leaveProlog()));
    }
    Expansion expansion = new Expansion(XmlCharacters.of(in, isText), limits);
    current = expansion;
    XMLStreamReader2 reader = null;
    try {
      reader = (XMLStreamReader2) factory.createXMLStreamReader(expansion);
      expansion.watch(reader);
      walk.through(reader, expansion);
      reader.close();
    } catch (XMLStreamException e) {
      throw explain(e, reader, expansion);
    } catch (WstxLazyException e) {
      throw explain((XMLStreamException) Objects.requireNonNull(e.getCause()), reader, expansion);
    }
  }

  /** Replaces Woodstox's own limits, which are below what people bring, by ours. */
  private WstxInputFactory factory(ExternalEntities entities) {
    WstxInputFactory made =
        new WstxInputFactory() {
          @Override
          public ReaderConfig createPrivateConfig() {
            return getConfig().createNonShared(symbols);
          }
        };
    ReaderConfig config = made.getConfig();
    config.setDtdResolver(entities::dtd);
    config.setEntityResolver(
        (publicId, systemId, base, name) -> {
          throw ExternalEntities.externalEntity(name, systemId);
        });
    config.setUndeclaredEntityResolver(
        (publicId, systemId, base, name) -> {
          throw entities.undefinedEntity(name);
        });
    config.setMaxElementDepth(limits.depth());
    config.setMaxTextLength(limits.valueLength());
    config.setMaxAttributesPerElement(MOST_ATTRIBUTES);
    config.setInputBufferLength(Expansion.BUFFER_LENGTH);
    return made;
  }

  private DataException explain(
      XMLStreamException failure, @Nullable XMLStreamReader2 reader, Expansion expansion)
      throws IOException {
    Throwable cause = Objects.requireNonNullElse(failure.getNestedException(), failure);
    Location at = failure.getLocation();
    if (at == null && reader != null) {
      at = reader.getLocationInfo().getCurrentLocation();
    }
    at = at == null ? null : XmlWalker.inDocument(at);
    int line = at == null ? 0 : at.getLineNumber();
    String message = String.valueOf(cause.getMessage()).replaceAll("\\R at \\[row,col.*", "");
    if (cause instanceof IOException io) {
      if (!(io instanceof EncodingException)) {
        throw io;
      }
      return new DataException(line, message + ", or give its charset in the XML declaration.");
    } else if (cause instanceof ExternalEntities.Refusal
        || message.contains("expansion depth limit")) {
      return new DataException(line, message);
    } else if (message.startsWith("Maximum Element Depth")) {
      return DataException.limit(line, "the nesting", "depth", limits.depth());
    } else if (message.startsWith("Attribute limit")) {
      return new DataException(line, "an element passes the fixed limit of 10,000 attributes.");
    } else if (message.startsWith("Maximum entity expansion count")
        || (message.startsWith("Maximum attribute size") && expansion.boundsAttributes())) {
      return expansion.refusal(line);
    } else if (message.startsWith("Maximum attribute size") || message.startsWith("Text size")) {
      return DataException.limit(line, "a node's text", "valueLength", limits.valueLength());
    }
    String column = at == null ? "" : " near column " + at.getColumnNumber();
    return new DataException(line, "not well-formed XML" + column + ": " + message);
  }
}
