package dev.cmjoin.processor.check;

import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Mistake;
import dev.cmjoin.processor.message.Span;
import java.util.List;

/** Where the variables of a {@code not}, an {@code optional} or a {@code ?} may appear. */
final class Scoping {
  private Scoping() {}

  /**
   * Checks two bindings of one name. An atom may look up a variable of the body, but a branch's
   * variables are its own, and nothing but the head sees those that may be null.
   */
  static void checkPair(Mention first, Mention second) {
    if (first.where().isVisibleFrom(second.where())) {
      checkLookUp(first, second);
    } else if (second.where().isVisibleFrom(first.where())) {
      checkLookUp(second, first);
    }
  }

  private static void checkLookUp(Mention outer, Mention inner) {
    Region branch =
        inner
            .where()
            .outwards()
            .takeWhile(region -> region != outer.region())
            .filter(Region::isBranch)
            .findFirst()
            .orElse(null);
    if (branch == null) {
      return;
    }
    String keyword = branch.isNegation() ? "not" : "optional";
    throw new Mistake(
        MessageKey.SCOPE,
        ("`%s` is bound in a `%s` branch and also outside it, but %s. To join on it, name the node"
                + " and write an atom: `%s #a/b = %1$s`. If the names only coincide, write `= _` or"
                + " another variable after one of them.")
            .formatted(inner.name(), branch.isNegation() ? "not" : "?", rule(branch), keyword),
        inner.span(),
        outer.span());
  }

  /** Checks two bindings of one name that have no binding around them in common. */
  static void checkUnrelated(Mention first, Mention second) {
    boolean bothImplicit =
        first.role() == Mention.Role.IMPLICIT && second.role() == Mention.Role.IMPLICIT;
    for (Mention mention : List.of(first, second)) {
      Region region = mention.where();
      if (!region.isUnderNegation() || (region.isBranch() && !bothImplicit)) {
        Mention other = mention.equals(first) ? second : first;
        throw outOfReach(mention.name(), region, other.span(), mention.span());
      }
    }
  }

  static Mistake outOfReach(String name, Region home, Span use, Span binding) {
    Region barrier = home.outwards().filter(Region::isNegation).findFirst().orElse(home);
    String where =
        switch (barrier.kind) {
          case NOT_ATOM -> "under `not`";
          case NOT_BRANCH -> "in a `not` branch";
          case OPTIONAL_BRANCH -> "in a `?` branch";
          case OPTIONAL_ATOM, BODY -> "in an `optional` atom";
        };
    return new Mistake(
        MessageKey.SCOPE,
        ("`%s` is bound only %s, and %s. Bind it in a positive atom, move this use in there, or use"
                + " another name.")
            .formatted(name, where, rule(barrier)),
        use,
        binding);
  }

  private static String rule(Region region) {
    return region.isNegation()
        ? "such variables may not be used outside"
        : "such variables may be null, so they may be used in the head only";
  }
}
