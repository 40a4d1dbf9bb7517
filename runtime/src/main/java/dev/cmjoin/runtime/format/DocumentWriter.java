package dev.cmjoin.runtime.format;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes documents as a JSON generator would, and keeps what the queries' paths reach. */
public interface DocumentWriter {
  /** Says on which line or row of the file, from 1, the next values stand. */
  void line(long line);

  /** Opens an object. */
  void startObject();

  /** Opens an array. */
  void startArray();

  /** Names the member of the open object whose value comes next. */
  void name(String name);

  /** Writes a value that is neither object nor array, as {@link ColumnWriter#add} takes it. */
  void value(@Nullable Object value);

  /** Closes the innermost object or array. */
  void end();

  /**
   * Whether a query uses the nodes that these names lead to from a document. A member may be left
   * out if neither it nor anything in it is used. An array's items have the array's name, so an
   * array directly inside another repeats that.
   */
  boolean uses(List<String> path);

  /** Whether a query may use anything inside those nodes, whatever its name. */
  boolean usesBelow(List<String> path);
}
