package dev.cmjoin.parquet;

import java.io.IOException;

/** Goes through a column's entries one by one, for putting rows together. */
final class Entries {
  private final Blocks blocks;
  private int entry;
  private int value;
  private boolean ended;

  /** The dictionary's values, each made once. */
  private Object[] known = {};

  Entries(Blocks blocks) throws IOException {
    this.blocks = blocks;
    ended = !blocks.next();
  }

  /** Of the entry at hand. */
  int definition() throws IOException {
    if (ended) {
      throw blocks.unfitting();
    }
    return blocks.definition(entry);
  }

  /**
   * The level of the list that the entry at hand goes on with; 0 if it starts a row, or at the end.
   */
  int repetition() {
    return ended ? 0 : blocks.repetition(entry);
  }

  /** Passes an entry that must be a value, and returns that. */
  Object take() throws IOException {
    if (definition() != blocks.leaf.definition()) {
      throw blocks.unfitting();
    }
    Object taken =
        blocks.isIndexed()
            ? lookUp(blocks.indexes[value])
            : blocks.type.value(blocks.values, value);
    skip();
    return taken;
  }

  private Object lookUp(int index) {
    if (known.length == 0) {
      known = new Object[blocks.dictionary.capacity()];
    }
    if (known[index] == null) {
      known[index] = blocks.type.value(blocks.dictionary, index);
    }
    return known[index];
  }

  void skip() throws IOException {
    value += definition() == blocks.leaf.definition() ? 1 : 0;
    if (++entry == blocks.size) {
      entry = 0;
      value = 0;
      ended = !blocks.next();
    }
  }

  void requireEnd() throws IOException {
    if (!ended) {
      throw blocks.unfitting();
    }
  }
}
