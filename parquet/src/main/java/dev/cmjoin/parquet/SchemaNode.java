package dev.cmjoin.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;

/**
 * A field of a file's schema.
 *
 * @param path the names from the top, for messages
 * @param definition the least level at which an entry has this field
 * @param repetition the level of the innermost list that it is, or is in
 * @param column the index among the leaves, or -1 for a group
 */
record SchemaNode(
    SchemaElement element,
    String path,
    int definition,
    int repetition,
    int column,
    List<SchemaNode> children) {
  /** Rows are put together by recursion over the schema. */
  private static final int DEEPEST = 200;

  static SchemaNode root(List<SchemaElement> elements) throws IOException {
    Parser parser = new Parser(elements.iterator());
    SchemaElement root = parser.next();
    return new SchemaNode(root, "", 0, 0, -1, parser.children(root, "", 0, 0, 0));
  }

  String name() {
    return element.getName();
  }

  boolean isLeaf() {
    return column >= 0;
  }

  boolean isRepeated() {
    return element.getRepetition_type() == FieldRepetitionType.REPEATED;
  }

  boolean isList() {
    return wrapsRepeated()
        && (element.getConverted_type() == ConvertedType.LIST
            || (element.isSetLogicalType() && element.getLogicalType().isSetLIST()));
  }

  /** Old writers put {@code MAP_KEY_VALUE} in the place of {@code MAP}. */
  boolean isMap() {
    return wrapsRepeated()
        && (element.getConverted_type() == ConvertedType.MAP
            || element.getConverted_type() == ConvertedType.MAP_KEY_VALUE
            || (element.isSetLogicalType() && element.getLogicalType().isSetMAP()));
  }

  boolean isVariant() {
    return element.isSetLogicalType() && element.getLogicalType().isSetVARIANT();
  }

  private boolean wrapsRepeated() {
    return children.size() == 1 && children.get(0).isRepeated();
  }

  Stream<SchemaNode> leaves() {
    return isLeaf() ? Stream.of(this) : children.stream().flatMap(SchemaNode::leaves);
  }

  /** The footer lists the fields depth first. */
  private static final class Parser {
    private final Iterator<SchemaElement> elements;
    private int leaves;

    Parser(Iterator<SchemaElement> elements) {
      this.elements = elements;
    }

    SchemaElement next() throws IOException {
      if (!elements.hasNext()) {
        throw ParquetFile.damaged("its schema ends too soon");
      }
      return elements.next();
    }

    List<SchemaNode> children(
        SchemaElement group, String prefix, int definition, int repetition, int depth)
        throws IOException {
      if (depth > DEEPEST) {
        throw new IOException(
            "the schema's nesting passes the fixed limit of "
                + DEEPEST
                + ". Write it flatter, or as JSON");
      }
      List<SchemaNode> children = new ArrayList<>();
      for (int i = 0; i < group.getNum_children(); i++) {
        SchemaElement child = next();
        String path = prefix + child.getName();
        int defined =
            definition + (child.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
        int repeated =
            repetition + (child.getRepetition_type() == FieldRepetitionType.REPEATED ? 1 : 0);
        int column = child.isSetType() && child.getNum_children() == 0 ? leaves++ : -1;
        children.add(
            new SchemaNode(
                child,
                path,
                defined,
                repeated,
                column,
                children(child, path + ".", defined, repeated, depth + 1)));
      }
      return children;
    }
  }
}
