package dev.cmjoin.runtime.read;

import dev.cmjoin.runtime.value.encode.Chunk;
import dev.cmjoin.runtime.value.encode.Growth;
import dev.cmjoin.runtime.value.encode.ValueBuilder;
import java.util.Arrays;
import java.util.BitSet;

/** A growing list of ints, which also serves as a stack. */
public final class IntList {
  private int[] items = new int[8];
  private int size;

  public int size() {
    return size;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Growth.after(size));
    }
    items[size++] = item;
  }

  /** Adds the first items of an array. */
  public void addAll(int[] more, int count) {
    while (items.length - size < count) {
      items = Arrays.copyOf(items, Growth.after(items.length));
    }
    System.arraycopy(more, 0, items, size, count);
    size += count;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  /** Removes the last item and returns it. */
  public int pop() {
    return items[--size];
  }

  /** Keeps only the items whose index is set. */
  public void retain(BitSet indexes) {
    int kept = 0;
    for (int i = indexes.nextSetBit(0); i >= 0 && i < size; i = indexes.nextSetBit(i + 1)) {
      items[kept++] = items[i];
    }
    size = kept;
  }

  public Chunk asChunk(ValueBuilder values) {
    return new Chunk(values, items, size);
  }
}
