package dev.cmjoin.runtime.read.xml;

/** Writes text into markup, and reads it back. Every escape is one that this class chose. */
final class XmlEscapes {
  private XmlEscapes() {}

  static StringBuilder text(StringBuilder out, CharSequence text) {
    return escape(out, text, false);
  }

  static void attribute(StringBuilder out, String name, String value) {
    escape(out.append(' ').append(name).append("=\""), value, true).append('"');
  }

  private static StringBuilder escape(StringBuilder out, CharSequence text, boolean quoted) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        default -> {
          // A parser would turn these into other white space, or end the attribute.
          if (c == '\r' || (quoted && (c < ' ' || c == '"'))) {
            out.append("&#").append((int) c).append(';');
          } else {
            out.append(c);
          }
        }
      }
    }
    return out;
  }

  /** The characters of markup that {@link XmlContent} wrote, without tags and comments. */
  static String textOf(String markup) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < markup.length()) {
      char c = markup.charAt(at);
      if (c == '<') {
        boolean comment = markup.startsWith("<!--", at);
        String end = comment ? "-->" : markup.startsWith("<?", at) ? "?>" : ">";
        at = markup.indexOf(end, at + (comment ? 4 : 1)) + end.length();
      } else if (c == '&') {
        text.append(
            switch (markup.charAt(at + 1)) {
              case 'l' -> '<';
              case 'g' -> '>';
              case 'a' -> '&';
              default -> '\r';
            });
        at = markup.indexOf(';', at) + 1;
      } else {
        text.append(c);
        at++;
      }
    }
    return text.toString();
  }
}
