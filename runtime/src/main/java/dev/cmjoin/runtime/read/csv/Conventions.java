package dev.cmjoin.runtime.read.csv;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import java.util.List;
import java.util.Map;

/** Settles how each column spells its numbers or dates, from the values that fit only one way. */
final class Conventions {
  private Conventions() {}

  /**
   * The convention of a column in one file. A file with no evidence of its own follows the table's
   * other files with the same separator, if they agree.
   *
   * @param bySeparator the conventions proved by all files, by their separator
   */
  static int settle(
      List<CsvChunk> file, int column, Map<Character, Integer> bySeparator, SourceContext context) {
    CsvChunk first = file.get(0);
    Notation notation = first.readers[column].notation();
    if (notation == null) {
      return Notation.NEUTRAL;
    }
    int own = proved(file, column);
    int proved =
        own != Notation.NEUTRAL
            ? own
            : bySeparator.getOrDefault(first.layout.separator(), Notation.NEUTRAL);
    if (proved == Notation.FIRST || proved == Notation.SECOND) {
      return proved;
    }
    String problem;
    if (own == Notation.BOTH) {
      problem =
          cite(file, column, Notation.FIRST)
              + " has "
              + notation.describe(Notation.FIRST)
              + ", but "
              + cite(file, column, Notation.SECOND)
              + " has "
              + notation.describe(Notation.SECOND)
              + ". Correct the file, or use lenient() on the builder and ";
    } else if (shows(file, column, Notation.BOTH)) {
      problem =
          cite(file, column, Notation.BOTH)
              + " is ambiguous: it may have "
              + notation.describe(Notation.FIRST)
              + ", or else "
              + notation.describe(Notation.SECOND)
              + ", and no other value in the column decides. Use ";
    } else {
      return Notation.FIRST;
    }
    throw context.error(
        first.batch.placeOfLine(0),
        0,
        first.batch.columns().get(column).field().name()
            + ": "
            + problem
            + notation.remedy()
            + " in the CsvOptions.",
        null);
  }

  /** The conventions that some value of a file's column fits alone. */
  static int proved(List<CsvChunk> file, int column) {
    return (shows(file, column, Notation.FIRST) ? Notation.FIRST : 0)
        | (shows(file, column, Notation.SECOND) ? Notation.SECOND : 0);
  }

  private static boolean shows(List<CsvChunk> file, int column, int conventions) {
    return !cite(file, column, conventions).isEmpty();
  }

  private static String cite(List<CsvChunk> file, int column, int conventions) {
    for (CsvChunk chunk : file) {
      CellReader.Witness witness = chunk.readers[column].witness(conventions);
      if (witness != null) {
        return DataException.quote(witness.text())
            + " on line "
            + chunk.batch.lineInFile(witness.line());
      }
    }
    return "";
  }
}
