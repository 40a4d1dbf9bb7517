package dev.cmjoin.processor.plan;

import dev.cmjoin.processor.model.TableColumn;
import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.query.TableAtom;
import dev.cmjoin.processor.query.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where the data gives a variable its value.
 *
 * @param owner the row of a table atom, or the position of a step; it is a site of itself
 * @param column null for all but a table's cells
 */
public record Site(Variable owner, @Nullable TableColumn column, Variable variable) {
  static Site of(Variable owner) {
    return new Site(owner, null, owner);
  }

  static List<Site> of(TableAtom table) {
    return table.bindings().stream()
        .map(binding -> new Site(table.row(), binding.column(), binding.variable()))
        .toList();
  }

  static List<Site> of(Step step) {
    return step.values().stream().map(value -> new Site(step.position(), null, value)).toList();
  }

  /** Whether some row or node may have no value here. */
  boolean mayBeEmpty() {
    return column == null ? variable.kind() == Variable.Kind.VALUE : !column.type().isPrimitive();
  }
}
