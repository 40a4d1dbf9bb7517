package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Query;
import java.util.Set;
import java.util.stream.Collectors;

/** The text that both XQuery engines compile. */
final class Xquery {
  private Xquery() {}

  /** The query, after declarations of {@code $tab}, {@code $folder} and the given maps. */
  static String withProlog(Query<?> query, Set<String> maps) {
    return maps.stream()
            .map(name -> "declare variable $" + name + " as map(*) external;\n")
            .collect(Collectors.joining())
        + "declare variable $folder as xs:string external;\n"
        + "declare variable $tab := '&#9;';\n"
        + query.xquery();
  }
}
