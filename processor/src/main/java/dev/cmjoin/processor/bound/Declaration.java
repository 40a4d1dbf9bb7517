package dev.cmjoin.processor.bound;

import dev.cmjoin.processor.model.Source;
import dev.cmjoin.processor.model.TableSource;
import dev.cmjoin.processor.model.TreeSource;
import java.util.List;

/** A declaration that a source does not have, to see what it would do to a bound. */
public sealed interface Declaration {
  /** The source as it is now. */
  Source source();

  /** {@code @Single({name})}. */
  record Single(TreeSource source, String name) implements Declaration {}

  /** {@code @Unique({path})}. */
  record Unique(TreeSource source, String path) implements Declaration {}

  /** {@code @Flat({name})}. */
  record Flat(TreeSource source, String name) implements Declaration {}

  /** {@code @Key} on these components, of a table that has no key. */
  record Key(TableSource source, List<String> columns) implements Declaration {}
}
