package dev.cmjoin.runtime.join.worker;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.function.EvaluationFailure;
import dev.cmjoin.runtime.index.Index;
import dev.cmjoin.runtime.index.Indexes;
import dev.cmjoin.runtime.index.trie.Trie;
import dev.cmjoin.runtime.load.Rows;
import dev.cmjoin.runtime.load.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What every call of one query needs to know: the options, what it reads, and how to name it. */
public final class QueryInfo {
  final Settings settings;
  final Indexes indexes;
  private final String name;
  private final String resultExponent;
  private final String loopVariables;
  private final List<Rows> inputs = new ArrayList<>();
  private final List<Index<Trie>> tries = new ArrayList<>();

  /**
   * Describes a query method.
   *
   * @param resultExponent its result has at most N to this power rows
   * @param loopVariables the variable of each loop, with blanks between them; one that holds a
   *     blank is in backticks
   */
  public QueryInfo(
      Settings settings,
      Indexes indexes,
      String name,
      String resultExponent,
      String loopVariables) {
    this.indexes = indexes;
    this.settings = settings;
    this.name = name;
    this.resultExponent = resultExponent;
    this.loopVariables = loopVariables;
  }

  /** The method, as messages name it. */
  public String name() {
    return name;
  }

  public Settings settings() {
    return settings;
  }

  /** Notes a table or a step that the query reads, and returns it. */
  public <T extends Rows> T reads(T input) {
    inputs.add(input);
    return input;
  }

  /** Notes a trie that the loops use, and returns it. */
  public Index<Trie> uses(Index<Trie> trie) {
    tries.add(trie);
    return trie;
  }

  List<Index<Trie>> unbuiltTries() {
    for (Index<Trie> trie : tries) {
      if (trie.ifBuilt() == null) {
        return tries.stream().filter(each -> each.ifBuilt() == null).distinct().toList();
      }
    }
    return List.of();
  }

  List<String> loopNames() {
    return Pattern.compile("`[^`]*`|[^ ]+")
        .matcher(loopVariables)
        .results()
        .map(name -> name.group().replace("`", ""))
        .toList();
  }

  long largestInput() {
    return inputs.stream().mapToLong(Rows::size).max().orElse(0);
  }

  double exponent() {
    int slash = resultExponent.indexOf('/');
    return slash < 0
        ? Double.parseDouble(resultExponent)
        : Double.parseDouble(resultExponent.substring(0, slash))
            / Double.parseDouble(resultExponent.substring(slash + 1));
  }

  public CmjoinException failure(String what) {
    return new CmjoinException(name + "() " + what);
  }

  /** What the application gets for an expression that failed. */
  public CmjoinException failure(EvaluationFailure cause) {
    return new CmjoinException(name + "() " + cause.getMessage(), cause);
  }

  public CmjoinException overRowLimit() {
    return failure(
        String.format(
            Locale.ROOT,
            "would hold more rows than the row limit of %,d. Its bound is N^%s, and N is %,d here. Narrow the query, return a Stream, or raise rowLimit on the builder.",
            settings.rowLimit(),
            resultExponent.contains("/") ? "(" + resultExponent + ")" : resultExponent,
            largestInput()));
  }

  public CmjoinException overOneRow() {
    return failure("has more than one row. Return a List, or add `limit 1`.");
  }
}
