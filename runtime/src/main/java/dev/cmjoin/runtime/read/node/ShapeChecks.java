package dev.cmjoin.runtime.read.node;

import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.path.PathStep;
import dev.cmjoin.runtime.value.text.Excerpts;

/** Checks {@code @Single} and {@code @Flat} while the nodes go by. */
final class ShapeChecks {
  /** By flat step, one more than the place of its open node, or 0. */
  private final long[] openAt;

  ShapeChecks(int steps) {
    openAt = new long[steps];
  }

  void open(PathStep step, Frame frame, Cursor cursor) {
    if (step.role() == PathStep.Role.SINGLE) {
      long earlier = frame.parent().note(step);
      if (earlier != 0) {
        throw breach("@Single", step, " has the same parent as another", earlier - 1, cursor);
      }
      frame.parent().note(step, frame.place + 1);
    } else {
      if (openAt[step.id()] != 0) {
        throw breach("@Flat", step, " lies below another", openAt[step.id()] - 1, cursor);
      }
      openAt[step.id()] = frame.place + 1;
    }
  }

  /** Checks a node that a scanner does not open. */
  void pass(PathStep step, Frame parent) {
    boolean isSingle = step.role() == PathStep.Role.SINGLE;
    if ((isSingle ? parent.note(step) : openAt[step.id()]) != 0) {
      throw DataException.leftToLibrary();
    }
    if (isSingle) {
      parent.note(step, 1);
    }
  }

  /** Follows a node that was checked before a cut, and is still open. */
  void inherit(PathStep step) {
    openAt[step.id()] = 1;
  }

  void close(PathStep step) {
    openAt[step.id()] = 0;
  }

  private static DataException breach(
      String declaration, PathStep step, String fault, long other, Cursor cursor) {
    long here = cursor.place();
    String value = cursor.consumeValue();
    return new DataException(
        Cursor.line(here),
        declaration
            + "(\""
            + step.test()
            + "\") does not hold: the "
            + step.test()
            + (value == null ? "" : " " + Excerpts.quote(value))
            + at(here)
            + fault
            + at(other)
            + ". Mend the data, or take the name out of the declaration.");
  }

  private static String at(long place) {
    int line = Cursor.line(place);
    return line == 0 ? "" : " at line " + line + ", column " + Cursor.column(place);
  }
}
