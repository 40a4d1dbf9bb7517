package dev.cmjoin.cli.export;

import dev.cmjoin.annotations.Flat;
import dev.cmjoin.annotations.Key;
import dev.cmjoin.annotations.Namespace;
import dev.cmjoin.annotations.Single;
import dev.cmjoin.annotations.Unique;
import dev.cmjoin.cli.console.Fault;
import dev.cmjoin.cli.describe.Profile;
import dev.cmjoin.cli.describe.TableSurvey;
import dev.cmjoin.cli.describe.TreeSurvey;
import dev.cmjoin.cli.query.Engine;
import dev.cmjoin.cli.query.Mentions;
import dev.cmjoin.cli.query.Question;
import dev.cmjoin.cli.source.Source;
import dev.cmjoin.cli.source.TypeNames;
import dev.cmjoin.processor.backend.source.JavaNames;
import dev.cmjoin.processor.catalog.JavaType;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.Result;
import dev.cmjoin.processor.catalog.ScalarType;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.TableColumn;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.catalog.TreeSchema;
import dev.cmjoin.processor.check.types.RecordAdvice;
import dev.cmjoin.processor.core.CompiledQuery;
import dev.cmjoin.processor.core.QueryCompiler;
import dev.cmjoin.processor.logical.LogicalQuery;
import dev.cmjoin.processor.logical.PatternStep;
import dev.cmjoin.processor.logical.Variable;
import dev.cmjoin.processor.logical.program.LogicalProgram;
import dev.cmjoin.processor.message.Span;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.processor.syntax.AtomSyntax;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/**
 * Writes a query as an annotated interface, with its records and the declarations that its data
 * bears out.
 */
public final class InterfaceText {
  private static final Pattern RECORD_NAME = Pattern.compile("record (\\S+)\\(");
  private static final int LONGEST_LINE = 100;

  private final Engine engine;
  private final CompiledQuery query;
  private final LogicalProgram program;
  private final Mentions mentions;
  private final Set<String> imports =
      new TreeSet<>(Set.of("dev.cmjoin.annotations.Cmcq", "dev.cmjoin.annotations.CmcqRepository"));
  private final Set<String> typeNames = new HashSet<>();
  private final Set<String> methodNames = new HashSet<>(Set.of("query"));

  /** What stands in the query in place of each name that Java would not take, last first. */
  private final Map<Span, String> renamed =
      new TreeMap<>(Comparator.comparingInt(Span::start).reversed());

  private InterfaceText(Engine engine, Question question) {
    this.engine = engine;
    query = engine.plan(question).compiled();
    program = query.plan().orElseThrow().views().written();
    mentions = engine.mentions(question);
  }

  /** The whole file. */
  public static String of(Engine engine, Question question, String name) {
    if (!JavaText.isName(name)) {
      throw Fault.wrongCall(
          "--name takes the name of a Java type, but is given \"%s\".".formatted(name));
    }
    return new InterfaceText(engine, question).write(name);
  }

  private String write(String name) {
    Result result = program.result().method().result();
    boolean exists = result.shape() == Result.Shape.EXISTS;
    List<String> rows =
        exists ? List.of() : RecordAdvice.of(result, Result.UNDECLARED, tried -> true);
    rows.forEach(
        row -> RECORD_NAME.matcher(row).results().forEach(found -> typeNames.add(found.group(1))));
    typeNames.add(name);
    result
        .withElements()
        .flatMap(each -> each.components().stream())
        .forEach(component -> use(component.type().javaType()));

    List<String> members = new ArrayList<>();
    List<SourceSchema> sources = Engine.usedBy(query).toList();
    sources.forEach(source -> methodNames.add(source.name()));
    sources.forEach(
        source ->
            members.add(
                source instanceof TableSchema table ? table(table) : tree((TreeSchema) source)));
    if (!exists) {
      members.add(String.join("\n", rows));
    }
    String parameters =
        query.method().parameters().stream().map(this::parameter).collect(Collectors.joining(", "));
    String method =
        "  @Cmcq(%s)\n  %s query(%s);\n"
            .formatted(
                JavaText.textBlock(text()),
                exists ? "boolean" : use(JavaType.of(List.class)) + "<Row>",
                parameters);
    warnOfLostTypes(result);
    return imports.stream().map(each -> "import " + each + ";\n").collect(Collectors.joining())
        + (imports.stream().anyMatch(each -> each.matches(".*\\.(Key|Single|Unique|Flat)"))
            ? "\n// The declarations hold in the files at hand. Remove any that hold only by chance."
            : "")
        + "\n@CmcqRepository\npublic interface "
        + name
        + " {\n"
        + members.stream()
            .map(member -> member.replaceAll("(?m)^(?=.)", "  ") + "\n\n")
            .collect(Collectors.joining())
        + method
        + "}";
  }

  private String table(TableSchema table) {
    Source source = engine.source(table.name());
    TableSurvey survey =
        TableSurvey.of(
            source,
            source.tableSchema(table.columns().stream().map(TableColumn::name).toList()),
            engine.reading());
    Set<String> used =
        program
            .rules()
            .flatMap(LogicalQuery::tables)
            .filter(atom -> atom.source().equals(table))
            .flatMap(atom -> atom.bindings().stream())
            .map(binding -> binding.column().name())
            .collect(Collectors.toSet());
    Set<String> keys = keys(table, survey, used);
    Set<String> taken =
        table.columns().stream()
            .map(TableColumn::name)
            .collect(Collectors.toCollection(HashSet::new));
    List<String> components = new ArrayList<>();
    for (TableColumn column : table.columns()) {
      Profile values = survey.columns().get(column.name());
      // A column that the query reads keeps the type that gave its rows.
      ScalarType type =
          values == null || used.contains(column.name())
              ? column.type()
              : TypeNames.inCompiler(values.type());
      boolean isKey = keys.contains(column.name());
      String component =
          JavaText.isName(column.name()) ? column.name() : JavaText.newName(column.name(), taken);
      renameColumn(table, column, component);
      components.add(
          (isKey ? "@" + use(JavaType.of(Key.class)) + " " : "")
              + (component.equals(column.header())
                  ? ""
                  : "@%s(%s) "
                      .formatted(
                          use(JavaType.of(dev.cmjoin.annotations.Column.class)),
                          JavaText.literal(column.header())))
              + use((isKey ? type.unboxed() : type).javaType())
              + " "
              + component);
    }
    String method = methodFor(table.name(), mentions.asTable(table.name()));
    String record = new JavaNames(typeNames).nextType(method, "row");
    typeNames.add(record);
    String line = "record %s(%s) {}".formatted(record, String.join(", ", components));
    return (line.length() < LONGEST_LINE
            ? line
            : "record %s(\n    %s) {}".formatted(record, String.join(",\n    ", components)))
        + "\n\n%s<%s> %s();".formatted(use(JavaType.of(Table.class)), record, method);
  }

  /**
   * Those that are declared, or else one that can be a key: first of all, one that the query reads.
   */
  private static Set<String> keys(TableSchema table, TableSurvey survey, Set<String> used) {
    Set<String> declared =
        table.columns().stream()
            .filter(TableColumn::key)
            .map(TableColumn::name)
            .collect(Collectors.toSet());
    return !declared.isEmpty()
        ? declared
        : survey.columns().entrySet().stream()
            .filter(column -> column.getValue().isUnique())
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparing(column -> !used.contains(column)))
            .limit(1)
            .collect(Collectors.toSet());
  }

  /** A column binds the variable of its name, which must go on being bound under the old one. */
  private void renameColumn(TableSchema table, TableColumn column, String component) {
    boolean bindsOwnName =
        program
            .rules()
            .flatMap(LogicalQuery::tables)
            .filter(atom -> atom.source().equals(table))
            .flatMap(atom -> atom.bindings().stream())
            .anyMatch(
                binding ->
                    binding.column().equals(column)
                        && binding.variable().named()
                        && binding.variable().name().equals(column.name()));
    for (AtomSyntax.Column written : mentions.columnsOf(table.name())) {
      if (written.name().text().equals(column.name()) && !component.equals(column.name())) {
        String binding = component + " = " + Identifier.spell(column.name());
        renamed.put(
            written.name().span(),
            written.constraint() == null
                ? binding
                : bindsOwnName ? binding + ", " + component : component);
      }
    }
  }

  private String tree(TreeSchema tree) {
    TreeSurvey survey = new TreeSurvey(engine.source(tree.name()), engine.reading());
    List<PatternStep> steps =
        program
            .rules()
            .flatMap(rule -> rule.body().withNested())
            .flatMap(scope -> scope.steps().stream())
            .filter(step -> step.source().equals(tree))
            .toList();
    Set<String> named = new HashSet<>();
    for (PatternStep step : steps) {
      PatternStep parent = step.parent();
      named.add(step.test().toString());
      named.add((parent == null ? "" : parent.test() + "/") + step.test());
    }
    StringBuilder out = new StringBuilder();
    tree.namespaces()
        .forEach(
            (prefix, uri) ->
                out.append(
                    "@%s(prefix = %s, uri = %s)\n"
                        .formatted(
                            use(JavaType.of(Namespace.class)),
                            JavaText.literal(prefix),
                            JavaText.literal(uri))));
    return out
        + declaration(Single.class, tree.single(), survey.single(), named)
        + declaration(Unique.class, tree.unique(), survey.unique(), named)
        + declaration(Flat.class, tree.flat(), survey.flat(), named)
        + "%s %s();"
            .formatted(
                use(JavaType.of(Tree.class)), methodFor(tree.name(), mentions.asTree(tree.name())));
  }

  /**
   * Only what concerns the query's steps, since each declaration is checked on all later data too.
   */
  private String declaration(
      Class<?> annotation, List<String> declared, List<String> holding, Set<String> named) {
    List<String> values =
        Stream.concat(declared.stream(), holding.stream().filter(named::contains))
            .distinct()
            .map(JavaText::literal)
            .toList();
    return values.isEmpty()
        ? ""
        : "@%s(%s)\n"
            .formatted(
                use(JavaType.of(annotation)),
                values.size() == 1 ? values.get(0) : "{" + String.join(", ", values) + "}");
  }

  private String methodFor(String source, List<Identifier> places) {
    if (JavaText.isName(source) && !source.equals("query")) {
      return source;
    }
    String method = JavaText.newName(source, methodNames);
    places.forEach(
        place ->
            renamed.put(
                place.span(),
                (query.method().text().startsWith("$", place.span().start()) ? "$" : "") + method));
    return method;
  }

  private String parameter(Parameter parameter) {
    if (!SourceVersion.isIdentifier(parameter.name())
        || SourceVersion.isKeyword(parameter.name())) {
      throw Fault.inQueryOrData(
          "Java cannot call a parameter `%s`. Rename it.".formatted(parameter.name()));
    }
    ScalarType type = parameter.type();
    return (parameter.collection()
            ? use(JavaType.of(List.class)) + "<" + use(type.javaType()) + ">"
            : use(type.unboxed().javaType()))
        + " "
        + parameter.name();
  }

  private String text() {
    StringBuilder text = new StringBuilder(query.method().text());
    renamed.forEach((span, replacement) -> text.replace(span.start(), span.end(), replacement));
    return text.toString();
  }

  /**
   * Java types a step only through what it meets, so a type that a flag gave may have no place
   * there.
   */
  private void warnOfLostTypes(Result result) {
    CompiledQuery inJava =
        new QueryCompiler(query.catalog(), engine.reading().flags().compilerOptions())
            .compile(query.method().with(result, List.of()));
    List<Variable> kept =
        inJava.plan().stream()
            .flatMap(plan -> plan.views().written().rules())
            .flatMap(rule -> rule.variables().stream())
            .toList();
    List<String> lost =
        program
            .rules()
            .flatMap(rule -> rule.variables().stream())
            .filter(variable -> variable.named() && variable.kind() == Variable.Kind.VALUE)
            .filter(
                variable ->
                    kept.stream()
                        .noneMatch(
                            other ->
                                other.name().equals(variable.name())
                                    && Objects.equals(other.type(), variable.type())))
            .map(Variable::name)
            .distinct()
            .toList();
    if (!lost.isEmpty()) {
      engine
          .reading()
          .warn(
              "The interface does not give %s the types that they have here. Return a variable, or compare it with a parameter or a literal of its type."
                  .formatted(Wording.list(lost)));
    }
  }

  private String use(JavaType type) {
    if (!type.isPrimitive() && !type.packageName().equals("java.lang")) {
      imports.add(type.canonicalName());
    }
    return type.simpleName();
  }
}
