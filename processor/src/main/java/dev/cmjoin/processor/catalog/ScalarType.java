package dev.cmjoin.processor.catalog;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;

/**
 * A type that a column, a parameter or a result can have.
 *
 * @param javaType as declared, so primitive or boxed, and without annotations
 * @param constants the names of an enum's constants, in order
 */
public record ScalarType(Kind kind, JavaType javaType, List<String> constants) {
  /** For a column or a parameter that is given as text, until its use has decided its type. */
  public static final ScalarType OPEN =
      new ScalarType(Kind.STRING, JavaType.of(CharSequence.class));

  public ScalarType(Kind kind, JavaType javaType) {
    this(kind, javaType, List.of());
  }

  /** The boxed type of any kind but {@link Kind#ENUM}. */
  public static ScalarType of(Kind kind) {
    return new ScalarType(
        kind,
        switch (kind) {
          case INT -> JavaType.of(Integer.class);
          case LONG -> JavaType.of(Long.class);
          case DECIMAL -> JavaType.of(BigDecimal.class);
          case DOUBLE -> JavaType.of(Double.class);
          case STRING -> JavaType.of(String.class);
          case BOOLEAN -> JavaType.of(Boolean.class);
          case DATE -> JavaType.of(LocalDate.class);
          case DATE_TIME -> JavaType.of(LocalDateTime.class);
          case INSTANT -> JavaType.of(Instant.class);
          case OFFSET_DATE_TIME -> JavaType.of(OffsetDateTime.class);
          case UUID -> JavaType.of(UUID.class);
          case NODE -> JavaType.named("dev.cmjoin.runtime", "Node");
          case ENUM, LIST ->
              throw new IllegalArgumentException("Each " + kind + " is a type of its own");
        });
  }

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
    NODE,
    /** Only for a component of a result. */
    LIST
  }

  public boolean isOpen() {
    return equals(OPEN);
  }

  public boolean isNumber() {
    return kind.compareTo(Kind.DOUBLE) <= 0;
  }

  public ScalarType boxed() {
    return new ScalarType(kind, javaType.box(), constants);
  }

  /** With the primitive type, if there is one. */
  public ScalarType unboxed() {
    return new ScalarType(kind, javaType.unbox(), constants);
  }

  /** Whether values of the two can be compared: both are numbers, or they are of one type. */
  public boolean mixesWith(ScalarType other) {
    return isNumber() ? other.isNumber() : javaType.box().equals(other.javaType.box());
  }

  /** The type as a message names it. */
  public String simpleName() {
    return javaType.simpleName();
  }

  public boolean isPrimitive() {
    return javaType.isPrimitive();
  }
}
