package dev.cmjoin.cli.describe;

import dev.cmjoin.cli.console.Printable;
import dev.cmjoin.cli.output.Grid;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.syntax.Identifier;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints what a source holds, with its columns and paths spelt as a query writes them. */
public final class Description {
  private static final int LONGEST_SAMPLE = 24;
  private static final int MOST_DECLARED = 100;

  private Description() {}

  public static void print(List<Source> sources, Reading reading) {
    for (Source source : sources) {
      String text =
          source.isTree() ? tree(source, new TreeSurvey(source, reading)) : table(source, reading);
      reading.console().print((source == sources.get(0) ? "" : "\n") + text.stripTrailing());
      reading.console().flush();
    }
  }

  private static String table(Source source, Reading reading) {
    TableSchema schema = source.tableSchema(List.of());
    TableSurvey survey = TableSurvey.of(source, schema, reading);
    Grid grid =
        new Grid(
            List.of("column", "values", "distinct", "type", "holds", "samples"),
            at -> at == 1 || at == 2);
    for (TableColumn column : schema.columns()) {
      Profile values = survey.columns().get(column.name());
      grid.add(
          values == null
              ? List.of(
                  Identifier.spell(column.name()),
                  "",
                  "",
                  "",
                  "",
                  "not read: two columns have this header")
              : List.of(
                  Identifier.spell(column.name()),
                  number(values.count()),
                  number(values.distinct()),
                  type(values),
                  values.isUnique() ? "@Key" : "",
                  samples(values)));
    }
    return "%s: a table of %s\n%s"
        .formatted(
            Identifier.spell(source.name()), counted(survey.rows(), "row"), grid.take().indent(2));
  }

  private static String tree(Source source, TreeSurvey survey) {
    String name = Identifier.spell(source.name());
    Grid grid =
        new Grid(List.of("path", "nodes", "distinct", "type", "samples"), at -> at == 1 || at == 2);
    for (TreeSurvey.Route route : survey.routes()) {
      Profile values = route.values();
      grid.add(
          List.of(
              "$" + name + route.steps(),
              number(route.nodes()),
              values.count() == 0 ? "" : number(values.distinct()),
              type(values),
              samples(values)));
    }
    return "%s: a tree of %s\n%s"
        .formatted(
            name,
            counted(survey.documents(), "document"),
            (grid.take()
                    + declaration("Single", survey.single())
                    + declaration("Unique", survey.unique())
                    + declaration("Flat", survey.flat()))
                .indent(2));
  }

  private static String declaration(String annotation, List<String> names) {
    return names.isEmpty()
        ? ""
        : "@%s({%s})%s\n"
            .formatted(
                annotation,
                names.stream()
                    .limit(MOST_DECLARED)
                    .map(Identifier::quote)
                    .map(Printable::line)
                    .collect(Collectors.joining(", ")),
                names.size() > MOST_DECLARED
                    ? " and " + number(names.size() - MOST_DECLARED) + " more"
                    : "");
  }

  private static String type(Profile values) {
    return values.count() == 0 ? "" : values.type().toString();
  }

  private static String samples(Profile values) {
    return values.samples().stream()
        .map(
            text ->
                text.codePointCount(0, text.length()) <= LONGEST_SAMPLE
                    ? text
                    : text.substring(0, text.offsetByCodePoints(0, LONGEST_SAMPLE)) + "…")
        .map(text -> text.isBlank() || text.contains(",") ? Identifier.quote(text) : text)
        .collect(Collectors.joining(", "));
  }

  private static String counted(int count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  private static String number(int count) {
    return String.format(Locale.ROOT, "%,d", count);
  }
}
