package dev.cmjoin.processor.docs;

import dev.cmjoin.processor.diagnostics.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes a repository of queries that the manual shows without a method. It extends the shop of the
 * language page. A name has the type of the shop's column of that name, or else is a String.
 */
final class LooseQueries {
  private static final String SHOP = Page.read("docs/language.md").repositories().get(0);

  /** The tables of examples that are about the shape of a query. */
  private static final String SCHEMATIC =
      "record Pair(String a, String b) {} Table<Pair> R(); Table<Pair> S(); Table<Pair> T();";

  private static final Pattern HEAD = Pattern.compile("(?s)\\((.*?)\\)\\s*(?::-|<-|←)");
  private static final Pattern TERM = Pattern.compile("(\\w+)\\(([^)]*)\\)|#?\\w+");
  private static final Pattern PARAMETER = Pattern.compile("(in |limit |[ (]):(\\w+)");
  private static final Pattern COLUMN = Pattern.compile("\\b(long|BigDecimal) (\\w+)[,)]");

  private LooseQueries() {}

  /** The source of {@code test.Repo}, in which line n + 2 is the method {@code q<n>}. */
  static String repository(List<String> queries, String more) {
    return IntStream.range(0, queries.size())
        .mapToObj(i -> method(i, queries.get(i)))
        .collect(
            Collectors.joining(
                "\n",
                "@CmcqRepository interface Repo extends Shop {\n",
                "\n" + more + "}\n" + SHOP.replace("@CmcqRepository\npublic ", "")));
  }

  static String repository(List<String> queries) {
    return repository(queries, SCHEMATIC);
  }

  private static String method(int number, String query) {
    String head = HEAD.matcher(query).results().findFirst().orElseThrow().group(1);
    List<String> components = new ArrayList<>();
    for (Matcher term = TERM.matcher(head); term.find(); ) {
      components.add(typeOfTerm(term, query) + " c" + components.size());
    }
    String parameters =
        PARAMETER
            .matcher(query)
            .results()
            .map(use -> typeOfParameter(use.group(1), use.group(2), query) + " " + use.group(2))
            .distinct()
            .collect(Collectors.joining(", "));
    String returned = components.isEmpty() ? "boolean" : "List<Row" + number + ">";
    return "record Row%d(%s) {} @Cmcq(%s) %s q%1$d(%s);"
        .formatted(
            number, String.join(", ", components), Sources.literal(query), returned, parameters);
  }

  private static String typeOfTerm(Matcher term, String query) {
    if (term.group(1) == null) {
      return term.group().startsWith("#") ? "Node" : typeOf(term.group(), query);
    }
    return switch (term.group(1)) {
      case "count" -> "long";
      case "sum", "avg" -> "BigDecimal";
      default -> typeOf(term.group(2), query);
    };
  }

  private static String typeOfParameter(String before, String name, String query) {
    return switch (before) {
      case "in " -> "Set<String>";
      case "limit " -> "int";
      default -> typeOf(name, query);
    };
  }

  /** An attribute may be named like a column, and is text all the same. */
  private static String typeOf(String name, String query) {
    return COLUMN
        .matcher(SHOP)
        .results()
        .filter(
            column -> column.group(2).equals(name) && !query.matches("(?s).*@" + name + "[],].*"))
        .map(column -> column.group(1).replace("long", "Long"))
        .findFirst()
        .orElse("String");
  }
}
