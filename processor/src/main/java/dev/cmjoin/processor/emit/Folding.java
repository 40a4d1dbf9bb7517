package dev.cmjoin.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.cmjoin.processor.plan.Instruction;
import dev.cmjoin.processor.plan.Pass;
import dev.cmjoin.processor.plan.Plan;
import org.jspecify.annotations.Nullable;

/** Feeds each match of a pass to the aggregates of its group. */
final class Folding implements RoutineEmitter.Innermost {
  private final Locals locals;
  private final Aggregates aggregates;
  private final Pass pass;
  private final String group;

  /** All runs of this loop are in one group, so the first match finds it for the others. */
  private final Instruction.@Nullable Loop withinGroup;

  Folding(QueryContext query, Aggregates aggregates, Plan.Join join) {
    this.aggregates = aggregates;
    locals = query.locals;
    pass = join.pass();
    group = pass.plain().isEmpty() ? "0" : locals.common("group", TypeName.INT);
    withinGroup = pass.plain().isEmpty() ? null : join.routine().firstLoopBelow(pass.plain());
  }

  @Override
  public void beforeLoop(MethodBody body, Instruction.Loop loop) {
    if (loop.equals(withinGroup)) {
      body.let(group, "-1");
    }
  }

  @Override
  public void write(MethodBody body, @Nullable CodeBlock weight) {
    CodeBlock find = CodeBlock.of("group($L)", locals.keys(pass.plain()));
    if (pass.folds().isEmpty()) {
      body.statement("$L", find);
    } else if (withinGroup != null) {
      body.statement("if ($1L < 0) $1L = $2L", group, find);
    } else if (!pass.plain().isEmpty()) {
      body.let(group, "$L", find);
    }
    pass.folds().forEach(fold -> aggregates.feed(body, pass, fold, group, weight));
  }
}
