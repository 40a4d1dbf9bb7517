package dev.cmjoin.processor.model;

import com.palantir.javapoet.TypeName;

/**
 * A type that a column, a parameter or a result can have.
 *
 * @param javaType as declared, so primitive or boxed, and without annotations
 */
public record ValueType(Kind kind, TypeName javaType) {
  /** The numbers come first, from the narrowest to the widest. */
  public enum Kind {
    INT,
    LONG,
    DECIMAL,
    DOUBLE,
    STRING,
    BOOLEAN,
    DATE,
    DATE_TIME,
    INSTANT,
    OFFSET_DATE_TIME,
    UUID,
    ENUM,
    NODE
  }

  public boolean isNumber() {
    return kind.compareTo(Kind.DOUBLE) <= 0;
  }

  public boolean isPrimitive() {
    return javaType.isPrimitive();
  }
}
