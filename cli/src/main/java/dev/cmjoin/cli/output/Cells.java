package dev.cmjoin.cli.output;

import dev.cmjoin.cli.console.Printable;
import dev.cmjoin.runtime.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Spells the values of a result. */
final class Cells {
  private final Set<String> jsonSources;

  /** The nodes of {@code jsonSources} are written as JSON, and others as strings of markup. */
  Cells(Set<String> jsonSources) {
    this.jsonSources = jsonSources;
  }

  /** For a cell of a table or of CSV. A list is a JSON array. */
  String text(Object value, Column column) {
    if (value instanceof List<?>) {
      StringBuilder json = new StringBuilder();
      json(value, column, json);
      return json.toString();
    }
    return value instanceof BigDecimal number
        ? number.toPlainString()
        : value instanceof Node node ? node.content() : value.toString();
  }

  void object(List<?> row, List<Column> columns, StringBuilder out) {
    out.append('{');
    for (int at = 0; at < columns.size(); at++) {
      string(columns.get(at).name(), out.append(at == 0 ? "" : ","));
      json(row.get(at), columns.get(at), out.append(':'));
    }
    out.append('}');
  }

  private void json(@Nullable Object value, Column column, StringBuilder out) {
    if (value == null || value instanceof Boolean) {
      out.append(value);
    } else if (value instanceof List<?> list) {
      array(list, column.elements(), out);
    } else if (value instanceof Number
        && !(value instanceof Double real && !Double.isFinite(real))) {
      out.append(text(value, column));
    } else if (value instanceof Node node && jsonSources.contains(node.source())) {
      out.append(Printable.line(node.content()));
    } else {
      string(text(value, column), out);
    }
  }

  private void array(List<?> list, List<Column> elements, StringBuilder out) {
    out.append('[');
    for (int at = 0; at < list.size(); at++) {
      out.append(at == 0 ? "" : ",");
      if (elements.size() == 1) {
        json(list.get(at), elements.get(0), out);
      } else {
        object((List<?>) list.get(at), elements, out);
      }
    }
    out.append(']');
  }

  private static void string(String text, StringBuilder out) {
    out.append('"');
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (Printable.steers(c)) {
        out.append(Printable.escape(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
