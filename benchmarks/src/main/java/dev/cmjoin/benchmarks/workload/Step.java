package dev.cmjoin.benchmarks.workload;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A step of a twig, and all below it.
 *
 * @param variable what its value binds, if anything
 * @param descendant whether it may lie at any depth below the step above
 */
public record Step(
    String name, @Nullable String variable, boolean descendant, List<Step> branches) {
  /** A step that binds the variable of its own name. */
  public static Step value(String name, Step... branches) {
    return new Step(name, name, false, List.of(branches));
  }

  /** A step that binds nothing. */
  public static Step node(String name, Step... branches) {
    return new Step(name, null, false, List.of(branches));
  }

  /** A copy that binds another variable. */
  public Step as(String variable) {
    return new Step(name, variable, descendant, branches);
  }

  /** A copy on the descendant axis. */
  public Step anyDepth() {
    return new Step(name, variable, true, branches);
  }

  /** The variables of this step and of those below. */
  public Stream<String> variables() {
    return Stream.concat(Stream.ofNullable(variable), branches.stream().flatMap(Step::variables));
  }
}
