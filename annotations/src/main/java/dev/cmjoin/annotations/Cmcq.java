package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A cross-model conjunctive query, answered by this method. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Cmcq {
  /**
   * The query.
   *
   * @return one rule, such as {@code Q(name) :- people[name, age > :age]}
   */
  String value();

  /**
   * The largest exponent of the result's size bound to accept. Above it the query is a compile
   * error; up to it there is no warning.
   *
   * @return the exponent, or a negative number for no limit
   */
  double maxBound() default -1;

  /**
   * How patterns become tables.
   *
   * @return a forced mode, or {@link Mode#AUTO} to let the bounds decide
   */
  Mode mode() default Mode.AUTO;

  /**
   * A forced variable order, in the names that the build report uses. Variables left out are placed
   * by the planner, after these.
   *
   * @return the variables to bind first, outermost first
   */
  String[] order() default {};
}
