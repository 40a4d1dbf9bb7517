package dev.cmjoin.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Generates the implementation of this interface: {@code ShopImpl} for {@code Shop}, and {@code
 * Outer_ShopImpl} for {@code Outer.Shop}.
 *
 * <p>Each abstract method is a source, which returns a {@code Table} or a {@code Tree} and takes no
 * parameters, or a {@link Cmcq} query.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface CmcqRepository {}
