package dev.cmjoin.runtime.format;

import java.io.IOException;
import java.util.List;

/** Takes the table in one file. Each method has read all that it needs when it returns. */
public interface TableSink {
  /**
   * For a file that names its columns and stores them apart. The columns that queries use are read
   * from each group, on several threads. A column that only other files of the source have is null
   * here.
   */
  void columns(List<FileColumn> columns, List<? extends RowGroup> groups) throws IOException;

  /**
   * For a file of rows. The one sheet that has a header with the record's columns is read. Titles
   * above that, blank rows, the header again and a total are left out, as in CSV.
   */
  void sheets(List<? extends Sheet> sheets) throws IOException;
}
