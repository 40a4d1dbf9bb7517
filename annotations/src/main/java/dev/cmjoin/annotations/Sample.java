package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A sample document of this tree, against which step names are checked at build time. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Sample {
  /**
   * Where the sample is.
   *
   * @return an XML or JSON file on the class path, or under the directory {@code -Acmjoin.samples}
   */
  String value();
}
