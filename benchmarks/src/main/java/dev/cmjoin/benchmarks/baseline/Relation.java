package dev.cmjoin.benchmarks.baseline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Rows of integers, one after the other in an array. Not for several threads. */
final class Relation {
  final List<String> variables;
  final int width;
  final int[] cells;
  private final Map<List<String>, HashIndex> indexes = new HashMap<>();

  Relation(List<String> variables, int[] cells) {
    this.variables = variables;
    this.width = variables.size();
    this.cells = cells;
  }

  int size() {
    return cells.length / width;
  }

  int[] columnsOf(List<String> wanted) {
    return wanted.stream().mapToInt(variables::indexOf).toArray();
  }

  List<String> sharedWith(Relation other) {
    return variables.stream().filter(other.variables::contains).toList();
  }

  /** Built on first use and kept, so that the stored relations have theirs in a warm call. */
  HashIndex index(List<String> key) {
    return indexes.computeIfAbsent(key, absent -> new HashIndex(this, columnsOf(key)));
  }

  int hash(int row, int[] columns) {
    long hash = 0;
    for (int column : columns) {
      hash = (hash + cells[row * width + column]) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 33);
  }

  boolean agrees(int row, int[] columns, Relation other, int otherRow, int[] otherColumns) {
    for (int i = 0; i < columns.length; i++) {
      if (cells[row * width + columns[i]]
          != other.cells[otherRow * other.width + otherColumns[i]]) {
        return false;
      }
    }
    return true;
  }

  /** The distinct rows of some columns. */
  Relation distinct(List<String> kept) {
    int[] columns = columnsOf(kept);
    HashIndex index = new HashIndex(this, columns);
    int[] result = new int[index.keys() * columns.length];
    int next = 0;
    for (int row = 0; row < size(); row++) {
      if (index.next(row) == HashIndex.END) {
        for (int column : columns) {
          result[next++] = cells[row * width + column];
        }
      }
    }
    return new Relation(kept, result);
  }
}
