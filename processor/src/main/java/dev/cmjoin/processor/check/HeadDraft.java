package dev.cmjoin.processor.check;

import dev.cmjoin.processor.query.Output;
import dev.cmjoin.processor.syntax.HeadTerm;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What becomes an {@link Output}.
 *
 * @param fold null for a plain term
 * @param value what is returned or folded; null for a count of combinations
 */
record HeadDraft(
    HeadTerm syntax, Output.@Nullable Fold fold, List<Slot> over, @Nullable Slot value) {
  Output toOutput(Variables variables) {
    if (fold == null) {
      return new Output.Plain(variables.of(Objects.requireNonNull(value)));
    }
    return new Output.Aggregate(
        fold,
        over.stream().map(variables::of).distinct().toList(),
        value == null ? null : variables.of(value));
  }
}
