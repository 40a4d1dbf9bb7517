package dev.cmjoin.benchmarks.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * An XML or NDJSON file as nodes numbered in document order. A document is named {@code $}, and an
 * attribute has {@code @} before its name.
 */
public final class Forest {
  /** What stands for a node where there is none. */
  public static final int NONE = -1;

  private final List<String> names = new ArrayList<>();
  private final Map<Integer, String> attributeValues = new HashMap<>();
  private final StringBuilder text = new StringBuilder();
  private int[] parents = new int[1024];
  private int[] lasts = new int[1024];
  private int[] textStarts = new int[1024];
  private int[] textEnds = new int[1024];
  private int open = NONE;

  private Forest() {}

  /** Reads a file, as XML if its name ends so. */
  public static Forest read(Path file) {
    Forest forest = new Forest();
    try (InputStream in = Files.newInputStream(file)) {
      if (file.toString().endsWith(".xml")) {
        forest.readXml(in);
      } else {
        forest.readJson(in);
      }
    } catch (IOException | XMLStreamException e) {
      throw new IllegalStateException("cannot read " + file, e);
    }
    return forest;
  }

  /** The nodes of a name, in document order. */
  public int[] named(String name) {
    return IntStream.range(0, names.size()).filter(node -> is(node, name)).toArray();
  }

  /** Whether the node has that name. */
  public boolean is(int node, String name) {
    return names.get(node).equals(name);
  }

  /** The node's parent, or {@link #NONE}. */
  public int parent(int node) {
    return parents[node];
  }

  /** The last node of the node's subtree. */
  public int last(int node) {
    return lasts[node];
  }

  /** The nearest ancestor of that name, or {@link #NONE}. */
  public int ancestor(int node, String name) {
    int above = parents[node];
    while (above != NONE && !is(above, name)) {
      above = parents[above];
    }
    return above;
  }

  /** The first child of that name, which must exist. */
  public int child(int node, String name) {
    for (int child = node + 1; child <= lasts[node]; child = lasts[child] + 1) {
      if (is(child, name)) {
        return child;
      }
    }
    throw new NoSuchElementException(names.get(node) + " has no " + name);
  }

  /** All the text below the node. */
  public String value(int node) {
    String attribute = attributeValues.get(node);
    return (attribute != null ? attribute : text.substring(textStarts[node], textEnds[node]))
        .strip();
  }

  private void readXml(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    enter("$");
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> {
          enter(xml.getLocalName());
          for (int i = 0; i < xml.getAttributeCount(); i++) {
            enter(("@" + xml.getAttributeLocalName(i)).intern());
            attributeValues.put(open, xml.getAttributeValue(i));
            leave();
          }
        }
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
            text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
        case XMLStreamConstants.END_ELEMENT -> leave();
        default -> {}
      }
    }
    leave();
  }

  private void readJson(InputStream in) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(in)) {
      while (json.nextToken() != null) {
        readJsonValue(json, "$");
      }
    }
  }

  private void readJsonValue(JsonParser json, String name) throws IOException {
    switch (json.currentToken()) {
      case START_ARRAY -> {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          readJsonValue(json, name);
        }
      }
      case START_OBJECT -> {
        enter(name);
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          json.nextToken();
          readJsonValue(json, key);
        }
        leave();
      }
      case VALUE_NULL -> {}
      default -> {
        enter(name);
        text.append(json.getTextCharacters(), json.getTextOffset(), json.getTextLength());
        leave();
      }
    }
  }

  private void enter(String name) {
    int node = names.size();
    if (node == parents.length) {
      parents = Arrays.copyOf(parents, 2 * node);
      lasts = Arrays.copyOf(lasts, 2 * node);
      textStarts = Arrays.copyOf(textStarts, 2 * node);
      textEnds = Arrays.copyOf(textEnds, 2 * node);
    }
    names.add(name);
    parents[node] = open;
    textStarts[node] = text.length();
    open = node;
  }

  private void leave() {
    lasts[open] = names.size() - 1;
    textEnds[open] = text.length();
    open = parents[open];
  }
}
