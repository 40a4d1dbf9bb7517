package dev.cmjoin.runtime.read.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.exc.WstxLazyException;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.tree.Recorder;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Sets Woodstox up for each document, and puts its failures into our words. */
final class XmlParser implements TreeFormat.Parser {
  private final Recorder recorder;
  private final Limits limits;

  /** Woodstox remembers a DTD by its name, which means the same only within one folder. */
  private @Nullable Path folder;

  private WstxInputFactory factory;

  XmlParser(Recorder recorder) {
    this.recorder = recorder;
    limits = recorder.limits();
    factory = factory(null);
  }

  @Override
  public long parse(InputStream in, boolean isText, @Nullable Path file) throws IOException {
    Path parent = file == null ? null : file.toAbsolutePath().getParent();
    if (!Objects.equals(parent, folder)) {
      folder = parent;
      factory = factory(parent);
    }
    Expansion expansion = new Expansion(in, limits);
    XMLStreamReader2 reader = null;
    try {
      reader =
          (XMLStreamReader2)
              (isText
                  ? factory.createXMLStreamReader(
                      new InputStreamReader(expansion, StandardCharsets.UTF_8))
                  : factory.createXMLStreamReader(expansion));
      expansion.watch(reader);
      new XmlWalker(recorder, reader, expansion).walk();
      reader.close();
      return 0;
    } catch (XMLStreamException e) {
      throw explain(e, reader, expansion);
    } catch (WstxLazyException e) {
      throw explain((XMLStreamException) Objects.requireNonNull(e.getCause()), reader, expansion);
    }
  }

  /** Replaces Woodstox's own limits, which are below what people bring, by ours. */
  private WstxInputFactory factory(@Nullable Path dtdFolder) {
    WstxInputFactory made = new WstxInputFactory();
    OutsideWorld outside = new OutsideWorld(dtdFolder);
    XMLResolver external =
        (publicId, systemId, base, name) -> {
          throw OutsideWorld.externalEntity(name, systemId);
        };
    XMLResolver undefined =
        (publicId, systemId, base, name) -> {
          throw outside.undefinedEntity(name);
        };
    Map.<String, Object>of(
            WstxInputProperties.P_DTD_RESOLVER,
            (XMLResolver) outside::dtd,
            WstxInputProperties.P_ENTITY_RESOLVER,
            external,
            WstxInputProperties.P_UNDECLARED_ENTITY_RESOLVER,
            undefined,
            WstxInputProperties.P_MAX_ELEMENT_DEPTH,
            limits.depth(),
            WstxInputProperties.P_MAX_TEXT_LENGTH,
            limits.valueLength(),
            WstxInputProperties.P_MAX_ATTRIBUTES_PER_ELEMENT,
            limits.columns(),
            WstxInputProperties.P_INPUT_BUFFER_LENGTH,
            1 << 15)
        .forEach(made::setProperty);
    return made;
  }

  private DataException explain(
      XMLStreamException failure, @Nullable XMLStreamReader2 reader, Expansion expansion)
      throws IOException {
    Throwable cause = Objects.requireNonNullElse(failure.getNestedException(), failure);
    if (cause instanceof IOException io && !(io instanceof CharConversionException)) {
      if (!(io instanceof UnsupportedEncodingException)) {
        throw io;
      }
    }
    Location at = failure.getLocation();
    if (at == null && reader != null) {
      at = reader.getLocationInfo().getCurrentLocation();
    }
    at = at == null ? null : XmlWalker.inDocument(at);
    int line = at == null ? 1 : at.getLineNumber();
    String message = String.valueOf(cause.getMessage()).replaceAll("\\R at \\[row,col.*", "");
    if (cause instanceof CharConversionException) {
      return new DataException(
          0,
          "the bytes are not in the encoding that the file declares, or UTF-8 if it declares none: "
              + message
              + ". Save it as UTF-8, or declare the encoding, as in"
              + " <?xml version=\"1.0\" encoding=\"windows-1252\"?>.");
    } else if (message.startsWith("Maximum Element Depth")) {
      return DataException.limit(line, "the nesting", "depth", limits.depth());
    } else if (message.startsWith("Attribute limit")) {
      return DataException.limit(line, "the number of attributes", "columns", limits.columns());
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
