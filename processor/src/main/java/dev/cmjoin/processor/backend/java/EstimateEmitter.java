package dev.cmjoin.processor.backend.java;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import dev.cmjoin.processor.backend.source.Code;
import dev.cmjoin.processor.backend.source.Poet;
import dev.cmjoin.processor.backend.source.RuntimeTypes;
import dev.cmjoin.processor.catalog.Parameter;
import dev.cmjoin.processor.logical.Expr;
import dev.cmjoin.processor.loop.CostStep;
import dev.cmjoin.processor.loop.Op;
import dev.cmjoin.processor.loop.Opcode;
import dev.cmjoin.processor.physical.TrieCursor;
import dev.cmjoin.processor.plan.Plan;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Prints the method through which a call estimates one of a query's plans. */
final class EstimateEmitter {
  private final QueryContext query;
  private final OpEmitter ops;
  private final Set<Parameter> read = new HashSet<>();

  EstimateEmitter(QueryContext query) {
    this.query = query;
    ops = new OpEmitter(query, OpEmitter.Place.QUERY);
  }

  /** The parameters that the method takes, once it is printed. */
  List<Parameter> parameters() {
    return query.plan.query().method().parameters().stream().filter(read::contains).toList();
  }

  MethodSpec emit(Plan.Variant variant) {
    CodeBlock.Builder chain =
        CodeBlock.builder()
            .add("return estimateFrom($S)", variant.start().name() + variant.otherMode());
    variant.cost().forEach(step -> chain.add("\n.$L", print(step).block()));
    MethodSpec.Builder method =
        MethodSpec.methodBuilder("estimate")
            .returns(RuntimeTypes.ESTIMATE)
            .addStatement(chain.build());
    parameters()
        .forEach(
            each -> method.addParameter(Poet.type(each.javaType()), query.worker.nameOf(each)));
    return method.build();
  }

  private Code print(CostStep step) {
    if (step instanceof CostStep.Open open) {
      return Code.of("loop($L)", level(open.list()));
    } else if (step instanceof CostStep.Intersect other) {
      return Code.of("and($L,$W$L)", level(other.list()), query.inputs.column(other.source()));
    } else if (step instanceof CostStep.Seek seek) {
      return Code.of("seek($L,$W$L)", level(seek.level()), value(seek.value()));
    } else if (step instanceof CostStep.Probe probe) {
      return Code.of("probe($L,$W$L)", level(probe.level()), query.inputs.column(probe.source()));
    } else if (step instanceof CostStep.Follow follow) {
      return Code.of("follow($L)", index(follow.level()));
    } else if (step instanceof CostStep.Jump jump) {
      return Code.of("jump($L)", index(jump.root()));
    } else if (step instanceof CostStep.Range range) {
      return Code.of(
          "$L($L, $T.$L,$W$L)",
          range.isLimit() ? "limit" : "test",
          query.inputs.column(range.source()),
          RuntimeTypes.OPERATOR,
          range.operator().name(),
          value(range.value()));
    } else if (step instanceof CostStep.Among among) {
      among.members().choices().forEach(this::note);
      return Code.of(
          "$L($L,$W$L)",
          among.isLimit() ? "limit" : "test",
          query.inputs.column(among.source()),
          query.worker.elements(among.members()));
    }
    return Code.of("$L()", ((CostStep.Plain) step).name().toLowerCase(Locale.ROOT));
  }

  private Code level(TrieCursor cursor) {
    return Code.of("$L, $L", index(cursor), cursor.depth());
  }

  private Code index(TrieCursor cursor) {
    return query.indexes.trie(query.plan.program().trieOf(cursor));
  }

  private Code value(Op value) {
    value.find(Opcode.Given.class).map(Opcode.Given::value).forEach(this::note);
    return ops.visit(value);
  }

  private void note(Expr value) {
    if (value instanceof Expr.Argument argument) {
      read.add(argument.parameter());
    }
  }
}
