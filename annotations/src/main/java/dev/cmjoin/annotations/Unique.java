package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** In this tree, no two nodes on each of these paths have one value. Checked when it is loaded. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Unique {
  /**
   * The steps whose values identify them. A query profits where it writes the steps the same way.
   *
   * @return names joined by child axes, such as {@code person/@id}
   */
  String[] value();
}
