package dev.cmjoin.processor.check;

import dev.cmjoin.processor.message.MessageKey;
import dev.cmjoin.processor.message.Mistake;
import dev.cmjoin.processor.message.Names;
import dev.cmjoin.processor.syntax.Name;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Explains a variable that nothing binds, by what was probably meant. */
final class Unbound {
  private Unbound() {}

  static Mistake variable(Mention use, List<Mention> all, Draft draft) {
    return new Mistake(
        MessageKey.UNBOUND_VARIABLE,
        "Nothing binds the variable `" + use.name() + "`. " + advice(use.name(), all, draft),
        use.span());
  }

  private static String advice(String name, List<Mention> all, Draft draft) {
    if (draft.namedNodes.containsKey(name)) {
      return "The node is `#%s`, and its value is bound by `#%<s[. = %<s]`.".formatted(name);
    }
    if (draft.sites.stream().anyMatch(site -> name.equals(site.ownName))) {
      return ("A step or column of that name does not bind it if it has steps below it, a `#node`"
              + " or an `=`. Bind it outright: `%s[. = %<s]`, or `%<s = %<s`.")
          .formatted(Name.spell(name));
    }
    for (TableDraft table : draft.tables) {
      if (table.source().columns().stream().anyMatch(column -> column.name().equals(name))) {
        return "To take it from the column, write `%s[%s]`.".formatted(table.source().name(), name);
      }
    }
    Set<String> bound = new LinkedHashSet<>();
    all.stream().filter(Mention::binds).forEach(mention -> bound.add(mention.name()));
    return "A comparison binds nothing, a string takes quotes, and a parameter is written `:%s`.%s"
        .formatted(name, Names.suggest(name, bound, "bound variables"));
  }
}
