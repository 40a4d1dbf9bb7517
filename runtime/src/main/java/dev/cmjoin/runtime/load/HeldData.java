package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.read.node.Forest;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.value.ValueType;
import dev.cmjoin.runtime.value.encode.Chunk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What earlier loads have read, for a program that asks one query after another of the same
 * sources. A load reads a source only if it needs a column or a path, or a type of one, that is not
 * here. The caller must {@link #forget} a source whose data or declarations have changed.
 */
public final class HeldData {
  private final Map<String, OfSource> sources = new HashMap<>();

  /** Starts with nothing. */
  public HeldData() {}

  /** Drops all that was read of a source. */
  public synchronized void forget(String source) {
    sources.remove(source);
  }

  synchronized OfSource of(String source) {
    return sources.computeIfAbsent(source, unused -> new OfSource());
  }

  /** A table's column, as it was read and as the type to which it was then widened. */
  record ColumnAs(String header, ValueType<?> declared, ValueType<?> type) {}

  /** One reading of a tree, with its steps by their paths. */
  record Reading(Forest forest, Map<String, PathStep> steps) {
    /** Its step of the same path, if that has kept all that is wanted. */
    @Nullable PathStep serving(PathStep wanted) {
      PathStep held = steps.get(wanted.toString());
      // Only a new reading can say what a step that matches nothing should have been.
      return held != null
              && forest.size(held) > 0
              && held.types().containsAll(wanted.types())
              && (held.isFork() || !wanted.isFork())
              && (held.keepsOrdinals() || !wanted.keepsOrdinals())
              && (held.keepsContent() || !wanted.keepsContent())
              && Stream.of(PathStep.Property.values()).filter(wanted::keeps).allMatch(held::keeps)
          ? held
          : null;
    }
  }

  /** One thread at a time reads a source. */
  static final class OfSource {
    final Map<ColumnAs, List<Chunk>> columns = new HashMap<>();
    final List<Reading> readings = new ArrayList<>();

    /** The keys that are known to hold. */
    final Set<List<ColumnAs>> keys = new HashSet<>();

    /** Those of a table, or -1 before it is read. */
    int rows = -1;
  }
}
