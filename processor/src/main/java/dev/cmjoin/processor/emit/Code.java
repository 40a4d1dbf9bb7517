package dev.cmjoin.processor.emit;

import com.palantir.javapoet.CodeBlock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;

/** Small pieces of source text. */
final class Code {
  /** No token of the generated code compiles to more bytes than this, on average over a line. */
  static final int BYTES_PER_TOKEN = 7;

  /** Well below the 8,000 bytes past which HotSpot leaves a method uncompiled. */
  static final int BYTES_PER_METHOD = 5_000;

  private static final Pattern BETWEEN_FIELDS = Pattern.compile(";\n\n(?= +private [^(=\n]+[=;])");

  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Code() {}

  static CodeBlock list(Collection<CodeBlock> items) {
    return CodeBlock.join(items, ",$W");
  }

  static CodeBlock names(Collection<String> names) {
    return list(names.stream().map(Code::name).toList());
  }

  static CodeBlock strings(Collection<String> texts) {
    return list(texts.stream().map(text -> CodeBlock.of("$S", text)).toList());
  }

  static CodeBlock name(String name) {
    return CodeBlock.of("$L", name);
  }

  /**
   * All of the code. Without a line end, JavaPoet holds back what follows the last place to wrap.
   */
  static String text(CodeBlock code) {
    return CodeBlock.of("$L\n", code).toString();
  }

  /**
   * What some code needs.
   *
   * @param reads the words that may be fields or locals: all but literals, members and methods
   * @param bytes more than it will take in a class file
   */
  record Usage(List<String> reads, int bytes) {}

  /** Scans without a regular expression, which is slow in a JVM that has just started. */
  static Usage usage(String code) {
    char[] text = code.toCharArray();
    List<String> reads = new ArrayList<>();
    int tokens = 0;
    for (int start = 0, end; start < text.length; start = Math.max(end, start + 1)) {
      end = text[start] == '"' ? endOfString(text, start) : endOfWord(text, start);
      if (end > start) {
        boolean isCall = end < text.length && text[end] == '(';
        boolean isMember = start > 0 && text[start - 1] == '.';
        boolean isReference = start > 1 && text[start - 1] == ':' && text[start - 2] == ':';
        tokens += isCall || !isMember ? 1 : 0;
        if (!isCall
            && !isMember
            && !isReference
            && Character.isJavaIdentifierStart(code.codePointAt(start))) {
          reads.add(code.substring(start, end));
        }
      }
    }
    return new Usage(reads, BYTES_PER_TOKEN * tokens);
  }

  private static int endOfString(char[] text, int quote) {
    int end = quote + 1;
    while (text[end] != '"') {
      end += text[end] == '\\' ? 2 : 1;
    }
    return end + 1;
  }

  private static int endOfWord(char[] text, int start) {
    int end = start;
    while (end < text.length
        && (Character.isJavaIdentifierPart(text[end]) || Character.isSurrogate(text[end]))) {
      end++;
    }
    return end;
  }

  static List<String> reads(CodeBlock code) {
    return usage(text(code)).reads();
  }

  /** Text that stays within one line comment. A doubled backslash starts no Unicode escape. */
  static String comment(String text) {
    return printable(text).replace("\\", "\\\\");
  }

  /** Lines of plain text, as a preformatted block of Javadoc. */
  static CodeBlock preformatted(List<String> lines) {
    CodeBlock.Builder block = CodeBlock.builder().add("<pre>\n");
    for (String line : lines) {
      block.add(
          "$L\n",
          printable(line)
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("@", "&#64;")
              .replace("\\", "&#92;")
              .replace("*/", "*&#47;")
              .replace("/*", "/&#42;"));
    }
    return block.add("</pre>\n").build();
  }

  /** A file without JavaPoet's blank lines between fields, and its blanks before a wrap. */
  static String tidy(String source) {
    return BETWEEN_FIELDS.matcher(source.replace(" \n", "\n")).replaceAll(";\n");
  }

  private static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }
}
