package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** In this tree, a node has at most one child of each of these names. Checked when it is loaded. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Single {
  /**
   * The children that never repeat.
   *
   * @return element or member names
   */
  String[] value();
}
