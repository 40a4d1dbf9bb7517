package dev.cmjoin.processor.query;

import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.model.TableSource;
import java.util.List;

/**
 * One use of a table.
 *
 * @param row identifies the row, so that an aggregate can take each once
 * @param bindings the columns that are bound or compared; a column or a variable may repeat
 */
public record TableAtom(TableSource source, Variable row, List<Binding> bindings) {
  /** A column and the variable that takes its value. */
  public record Binding(TableColumn column, Variable variable) {}
}
