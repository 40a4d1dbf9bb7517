package dev.cmjoin.processor.check.resolve;

import dev.cmjoin.processor.catalog.Catalog;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.catalog.QueryMethod;
import dev.cmjoin.processor.catalog.SourceSchema;
import dev.cmjoin.processor.catalog.StaticMethod;
import dev.cmjoin.processor.catalog.TableSchema;
import dev.cmjoin.processor.catalog.TreeSchema;
import dev.cmjoin.processor.check.draft.ViewDraft;
import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Span;
import dev.cmjoin.processor.message.Wording;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.processor.syntax.SyntaxHints;
import dev.cmjoin.processor.syntax.Term;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The sources, functions and parameters that a query can name. */
public final class SymbolTable {
  private final Map<String, TableSchema> tables = new LinkedHashMap<>();
  private final Map<String, ViewDraft> views = new LinkedHashMap<>();
  private final Map<String, TreeSchema> trees = new LinkedHashMap<>();
  private final Map<String, List<StaticMethod>> functions = new LinkedHashMap<>();
  private final Map<String, Parameter> parameters = new LinkedHashMap<>();
  private final Set<String> usedParameters = new HashSet<>();

  private final String text;
  private final Set<String> queryNames;

  public SymbolTable(Catalog catalog, QueryMethod method) {
    text = method.text();
    queryNames = catalog.queryNames();
    for (SourceSchema source : catalog.sources()) {
      if (source instanceof TableSchema table) {
        tables.put(table.name(), table);
      } else if (source instanceof TreeSchema tree) {
        trees.put(tree.name(), tree);
      }
    }
    for (StaticMethod function : catalog.functions()) {
      functions.computeIfAbsent(function.name(), name -> new ArrayList<>()).add(function);
    }
    method.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
  }

  /** Those of the tables and of the views. */
  public Set<String> tableNames() {
    Set<String> names = new LinkedHashSet<>(tables.keySet());
    names.addAll(views.keySet());
    return names;
  }

  public boolean isSource(String name) {
    return tables.containsKey(name) || trees.containsKey(name);
  }

  /** Whether an atom {@code name(...)} means something in a query that has no such view. */
  public boolean isTaken(String name) {
    return isSource(name) || functions.containsKey(name) || AxisForest.AXES.contains(name);
  }

  /** Lets the query read a view under a name. */
  public void declare(String name, ViewDraft view) {
    views.put(name, view);
  }

  public @Nullable ViewDraft view(String name) {
    return views.get(name);
  }

  public boolean isFunction(Identifier name) {
    return isStaticMethod(name) || BuiltinCalls.names().contains(name.text());
  }

  public boolean isStaticMethod(Identifier name) {
    return functions.containsKey(name.text());
  }

  /** Whether a slash touches this place of the query, as it would in a path. */
  boolean touchesSlash(Span place) {
    return text.startsWith("/", place.end()) || text.startsWith("/", place.start() - 1);
  }

  public CompileError unknownFunction(Identifier name) {
    if (name.text().equals("list")) {
      return new CompileError(
          MessageKey.LIST,
          "A list is a whole term of the result's head, or of another list. Nothing computes with it.",
          name.span());
    }
    String advice;
    if (AggregateFunction.names().contains(name.text())) {
      advice = " An aggregate stands in the head, in `having` or in `order by`.";
    } else if (tableNames().contains(name.text())) {
      advice = " It is a table, which stands as an atom of its own, between commas.";
    } else if (foreign(name).isPresent()) {
      advice = " " + foreign(name).get();
    } else {
      Set<String> known = new LinkedHashSet<>(functions.keySet());
      known.addAll(BuiltinCalls.names());
      known.addAll(AggregateFunction.names());
      advice =
          Wording.suggest(name.text(), known, "functions")
              + (Wording.nearest(name.text(), known).isPresent() ? "" : WHAT_A_FUNCTION_IS);
    }
    return new CompileError(
        MessageKey.UNKNOWN_FUNCTION,
        "There is no function `%s`.%s".formatted(name.text(), advice),
        name.span());
  }

  /** What to write for a call in the manner of another language. */
  private Optional<String> foreign(Identifier name) {
    int dot = name.text().lastIndexOf('.');
    String method = name.text().substring(dot + 1);
    if (dot > 0 && isFunction(new Identifier(method, name.span()))) {
      return Optional.of(
          "A function is called by its name alone, with all its arguments: `%s(...)`."
              .formatted(method));
    }
    return SyntaxHints.forFunction(method);
  }

  TableSchema table(Identifier name) {
    ViewDraft view = views.get(name.text());
    return view != null ? view.schema() : Objects.requireNonNull(tables.get(name.text()));
  }

  /** The tree of that name, or the only one if the name is empty. */
  public TreeSchema tree(Identifier name) {
    TreeSchema tree = trees.get(name.text());
    if (tree != null) {
      return tree;
    }
    if (!name.text().isEmpty()) {
      String advice =
          tableNames().contains(name.text())
              ? " It is a table: leave out the `$`."
              : Wording.suggest(name.text(), trees.keySet(), "trees");
      throw new CompileError(
          MessageKey.UNKNOWN_SOURCE,
          "There is no tree `" + name.text() + "`." + advice,
          name.span());
    }
    if (trees.isEmpty()) {
      throw new CompileError(
          MessageKey.UNKNOWN_SOURCE,
          "This is a pattern, but the repository has no tree. Add a method that returns `Tree`.",
          name.span());
    }
    if (trees.size() > 1) {
      throw new CompileError(
          MessageKey.WHICH_TREE,
          "The repository has the trees %s. Say which one this pattern is in, as in `$%s//name`."
              .formatted(Wording.list(trees.keySet()), trees.keySet().iterator().next()),
          name.span());
    }
    return trees.values().iterator().next();
  }

  /** The error for a name that starts an atom and is neither a table nor part of a pattern. */
  CompileError loneStep(Identifier name) {
    String text = name.text();
    String explanation;
    if (tableNames().contains(text)) {
      explanation = "The table `%s` needs its columns, as in `%<s[a, b]`.".formatted(text);
    } else if (trees.containsKey(text)) {
      explanation = "`%s` is a tree, not a table. Write `$%<s`.".formatted(text);
    } else if (queryNames.contains(text)) {
      explanation =
          "`%s` is a query, but only one without parameters that returns a `List` or a `Set` of records is a view, if they hold no lists."
              .formatted(text);
    } else if (text.isEmpty()) {
      explanation = "One step alone is no pattern. Start it with `//`.";
    } else {
      explanation =
          "There is no table `%s`.%s".formatted(text, Wording.suggest(text, tableNames(), "tables"))
              + (trees.isEmpty() ? "" : " A pattern needs a slash, as in `//" + text + "`.");
    }
    return new CompileError(MessageKey.UNKNOWN_SOURCE, explanation, name.span());
  }

  /** The error for an atom {@code name(...)} whose name is no table, axis or function. */
  CompileError unknownAtom(Identifier name) {
    if (trees.containsKey(name.text()) || queryNames.contains(name.text())) {
      return loneStep(name);
    }
    if (foreign(name).isPresent() && Wording.nearest(name.text(), tableNames()).isEmpty()) {
      return new CompileError(
          MessageKey.UNKNOWN_SOURCE,
          "There is no table or function `%s`. %s".formatted(name.text(), foreign(name).get()),
          name.span());
    }
    Set<String> known = tableNames();
    known.addAll(functions.keySet());
    if (!trees.isEmpty()) {
      known.addAll(AxisForest.AXES);
    }
    if (Wording.nearest(name.text(), BuiltinCalls.names()).isPresent()) {
      known.addAll(BuiltinCalls.names());
    }
    return new CompileError(
        MessageKey.UNKNOWN_SOURCE,
        "There is no table or function `%s`.%s%s"
            .formatted(
                name.text(),
                Wording.suggest(name.text(), known, "names that an atom can have"),
                Wording.nearest(name.text(), known).isPresent() ? "" : WHAT_A_FUNCTION_IS),
        name.span());
  }

  private static final String WHAT_A_FUNCTION_IS =
      " A function is a static method of the interface that is not private, takes and returns value"
          + " types, and throws no checked exception.";

  /** The overloads that take as many arguments as a call has. */
  public List<StaticMethod> functions(Term.Call call) {
    String name = call.function().text();
    List<StaticMethod> named = Objects.requireNonNull(functions.get(name));
    int given = call.parts().size();
    List<StaticMethod> fitting =
        named.stream().filter(function -> function.parameters().size() == given).toList();
    if (fitting.isEmpty()) {
      throw new CompileError(
          MessageKey.ARITY,
          "`%s` takes %s, but is given %d."
              .formatted(name, Wording.count(named.get(0).parameters().size(), "argument"), given),
          call.span());
    }
    return fitting;
  }

  /**
   * Looks up a parameter and marks it as used. It must be a collection after {@code in}, and
   * nowhere else.
   */
  public Parameter parameter(Identifier name, boolean afterIn) {
    Parameter parameter = parameters.get(name.text());
    if (parameter == null) {
      throw new CompileError(
          MessageKey.UNKNOWN_PARAMETER,
          "The method has no parameter `%s`.%s%s"
              .formatted(
                  name.text(),
                  Wording.suggest(name.text(), parameters.keySet(), "parameters"),
                  name.text().contains("-")
                      ? UnboundVariables.minusHint(":" + name.text())
                      : parameters.containsKey("arg0")
                          ? " An interface that was compiled apart keeps its parameters' names only with -parameters,"
                              + " and only javac reads them; in Gradle, see also Queries in a library in the manual."
                              + " Otherwise declare the method again."
                          : ""),
          name.span());
    }
    if (parameter.type().isOpen()) {
      parameter = new Parameter(parameter.name(), parameter.javaType(), parameter.type(), afterIn);
    }
    if (parameter.collection() != afterIn) {
      throw new CompileError(
          MessageKey.TYPE_CLASH,
          afterIn
              ? "`in` needs a collection, but `%s` is one %s. Compare it with `=`."
                  .formatted(name.text(), parameter.type().simpleName())
              : "`%s` is a collection, so it can only stand after `in`.".formatted(name.text()),
          name.span());
    }
    usedParameters.add(name.text());
    return parameter;
  }

  public Set<String> usedParameters() {
    return usedParameters;
  }

  public void requireEveryParameterUsed() {
    for (String name : parameters.keySet()) {
      if (!usedParameters.contains(name)
          && !Objects.requireNonNull(parameters.get(name)).type().isOpen()) {
        throw new CompileError(
            MessageKey.UNUSED_PARAMETER,
            "The query never uses the parameter `%s`. Write `:%<s` in it, or remove the parameter."
                .formatted(name));
      }
    }
  }
}
