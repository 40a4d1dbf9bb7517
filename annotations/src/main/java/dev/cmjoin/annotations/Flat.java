package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** In this tree, no node of each of these names lies below another. Checked when it is loaded. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Flat {
  /**
   * The nodes that never nest.
   *
   * @return element or member names
   */
  String[] value();
}
