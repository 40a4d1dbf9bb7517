package dev.cmjoin.processor.oracle;

import java.util.List;
import java.util.stream.Stream;

/**
 * A step and the branches below it.
 *
 * @param index 0 for any sibling, n for {@code [n]}, or {@link #LAST}
 * @param node null unless the step is named
 * @param type what the conditions read the node's value as
 */
public record Twig(
    Role role,
    boolean descendant,
    String test,
    int index,
    Term.Var node,
    Type type,
    List<Cond> conds,
    List<Twig> branches) {
  static final int LAST = -1;

  Stream<Twig> withBranches() {
    return Stream.concat(Stream.of(this), branches.stream().flatMap(Twig::withBranches));
  }
}
