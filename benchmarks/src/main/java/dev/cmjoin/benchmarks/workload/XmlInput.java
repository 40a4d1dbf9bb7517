package dev.cmjoin.benchmarks.workload;

import dev.cmjoin.benchmarks.data.Csv;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What an XQuery engine holds before it is timed.
 *
 * @param document the file that becomes the context item
 * @param indexes the tables, as maps
 */
public record XmlInput(String document, List<Index> indexes) {
  /**
   * An external variable that maps some columns of a table, joined by tabs, to the distinct values
   * of another.
   */
  public record Index(String variable, Sheet table, List<String> key, String value) {
    /** Reads the table. */
    public Map<String, Set<String>> read(Path folder) {
      List<String> columns = table.columns();
      int[] keyColumns = key.stream().mapToInt(columns::indexOf).toArray();
      int valueColumn = columns.indexOf(value);
      Map<String, Set<String>> index = new HashMap<>();
      Csv.forEachRow(
          table.file(folder),
          row ->
              index
                  .computeIfAbsent(
                      IntStream.of(keyColumns).mapToObj(row::get).collect(Collectors.joining("\t")),
                      absent -> new HashSet<>(2))
                  .add(row.get(valueColumn)));
      return index;
    }
  }
}
