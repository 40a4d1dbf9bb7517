package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The header of this component's column, where it is not the component's name. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.RECORD_COMPONENT, ElementType.METHOD})
public @interface Column {
  /**
   * The header. It matches ignoring case, blanks and punctuation.
   *
   * @return the header as the source spells it
   */
  String value();
}
