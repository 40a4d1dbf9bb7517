package dev.cmjoin.cli.query;

import dev.cmjoin.processor.logical.AggregateFunction;
import dev.cmjoin.processor.message.CompileError;
import dev.cmjoin.processor.syntax.AtomSyntax;
import dev.cmjoin.processor.syntax.Identifier;
import dev.cmjoin.processor.syntax.Parser;
import dev.cmjoin.processor.syntax.QueryLimits;
import dev.cmjoin.processor.syntax.Rule;
import dev.cmjoin.processor.syntax.Twig;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where a query names its sources and their columns. The catalog is made to fit, before the query
 * is checked.
 *
 * @param atoms all of them, or none if the query does not parse
 */
public record Mentions(List<AtomSyntax> atoms) {
  /** {@code tables} are the names of the sources that can be tables. */
  public static Mentions in(String text, Set<String> tables, QueryLimits limits) {
    try {
      Set<String> rules = new HashSet<>(Parser.ruleNames(text, limits));
      return new Mentions(
          Parser.parse(text, tables, rules, AggregateFunction.names(), limits).stream()
              .flatMap(Rule::atoms)
              .toList());
    } catch (CompileError reportedByTheCompiler) {
      return new Mentions(List.of());
    }
  }

  /** Each place where it is named as a table. */
  public List<Identifier> asTable(String source) {
    return atoms.stream()
        .flatMap(atom -> atom.relation().stream())
        .filter(name -> name.text().equals(source))
        .toList();
  }

  /** Each place where it is named as a tree. */
  public List<Identifier> asTree(String source) {
    return atoms.stream()
        .flatMap(
            atom ->
                atom instanceof AtomSyntax.Pattern pattern
                        && pattern.origin().kind() == Twig.Kind.DOCUMENT
                    ? Stream.of(pattern.origin().name())
                    : Stream.empty())
        .filter(name -> name.text().equals(source))
        .toList();
  }

  /** The columns that are chosen from a table by name. */
  public List<AtomSyntax.Column> columnsOf(String table) {
    return atoms.stream()
        .flatMap(
            atom ->
                atom instanceof AtomSyntax.Columns named && named.table().text().equals(table)
                    ? named.columns().stream()
                    : Stream.empty())
        .toList();
  }
}
