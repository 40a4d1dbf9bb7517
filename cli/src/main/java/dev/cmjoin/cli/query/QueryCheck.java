package dev.cmjoin.cli.query;

import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.console.Remedies;
import dev.cmjoin.cli.source.Columns;
import dev.cmjoin.cli.source.Reading;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.core.AdHocQuery;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.message.Message;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Severity;
import dev.cmjoin.processor.message.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Compiles a question against the sources, and tells what the compiler has to say. */
public final class QueryCheck {
  private final List<Source> sources;
  private final Reading reading;

  public QueryCheck(List<Source> sources, Reading reading) {
    this.sources = sources;
    this.reading = reading;
  }

  /**
   * The compiled query, which has no error. A run hears nothing of its bound: its data is at hand,
   * and will show.
   */
  public AdHocQuery compile(Question question, boolean warnsOfBound) {
    Mentions mentions = mentions(question);
    Set<String> typed = new HashSet<>();
    List<SourceSchema> schemas =
        sources.stream().map(source -> schema(source, mentions, question, typed)).toList();
    AdHocQuery query =
        AdHocQuery.compile(
            new Catalog(schemas, List.of()),
            question.text(),
            question.parameters().keySet(),
            question.types(),
            reading.flags().compilerOptions());
    for (Message message : query.compiled().messages()) {
      if (message.severity() == Severity.ERROR) {
        throw Fault.inQueryOrData(render(message, question.text()));
      } else if (warnsOfBound || message.key() != MessageKey.BOUND) {
        reading.warn(render(message, question.text()));
      }
    }
    typed.addAll(query.typed());
    if (!question.isReused()) {
      requireAllUsed(question, query, typed);
    }
    return query;
  }

  public Mentions mentions(Question question) {
    return Mentions.in(
        question.text(),
        sources.stream().filter(Source::canBeTable).map(Source::name).collect(Collectors.toSet()),
        reading.flags().compilerOptions().limits());
  }

  /** A message with its carets, and with flags for its remedies. */
  static String render(Message message, String query) {
    String whole =
        new Message(message.key(), Remedies.asFlags(message.text()), message.spans()).render(query);
    return whole.replaceAll("\nTo accept it, write @SuppressWarnings.*$", "");
  }

  private static SourceSchema schema(
      Source source, Mentions mentions, Question question, Set<String> typed) {
    boolean isNamedAsTree = source.canBeTree() && !mentions.asTree(source.name()).isEmpty();
    boolean isNamedAsTable = source.canBeTable() && !mentions.asTable(source.name()).isEmpty();
    if (isNamedAsTree || (!isNamedAsTable && source.isTree())) {
      return source.treeSchema();
    }
    TableSchema table =
        source.tableSchema(
            mentions.columnsOf(source.name()).stream()
                .map(column -> column.name().text())
                .toList());
    List<TableColumn> columns = new ArrayList<>();
    for (TableColumn column : table.columns()) {
      Optional<String> given =
          question.types().keySet().stream().filter(name -> names(name, table, column)).findFirst();
      given.ifPresent(typed::add);
      columns.add(
          new TableColumn(
              column.name(),
              column.header(),
              given.map(question.types()::get).orElse(column.type()),
              column.key()));
    }
    return new TableSchema(table.name(), table.rowType(), List.copyOf(columns));
  }

  /**
   * Whether a name after {@code --type} is that of a column. A bare one overrules a type that the
   * file stores.
   */
  private static boolean names(String name, TableSchema table, TableColumn column) {
    String prefix = table.name() + ".";
    if (!name.startsWith(prefix)) {
      return name.equals(column.name()) && !column.type().isOpen();
    }
    String rest = name.substring(prefix.length());
    return table.columns().stream().anyMatch(each -> each.name().equals(rest))
        ? rest.equals(column.name())
        : Columns.alike(rest, column.name());
  }

  /** A misspelt name would otherwise change nothing, and say nothing. */
  private static void requireAllUsed(Question question, AdHocQuery query, Set<String> typed) {
    List<String> used =
        query.compiled().method().parameters().stream().map(Parameter::name).toList();
    for (String name : question.parameters().keySet()) {
      if (!used.contains(name)) {
        throw Fault.wrongCall(
            "The query never uses the parameter `%s`. Write `:%<s` in it, or leave the parameter out."
                .formatted(name));
      }
    }
    for (String name : question.types().keySet()) {
      if (!typed.contains(name)) {
        List<String> variables =
            query
                .compiled()
                .plan()
                .orElseThrow()
                .views()
                .written()
                .rules()
                .flatMap(rule -> rule.variables().stream())
                .filter(variable -> variable.named() && variable.kind() == Variable.Kind.VALUE)
                .map(Variable::name)
                .distinct()
                .toList();
        throw Fault.wrongCall(
            "--type: the query has no variable `%s`.%s"
                .formatted(name, Wording.suggest(name, variables, "variables")));
      }
    }
  }
}
