package dev.cmjoin.spark;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On a {@code @CmcqRepository}, also generates a class that runs its queries on Spark: {@code
 * ShopSpark} for {@code Shop}. Each of its query methods returns a {@code Dataset}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface OnSpark {}
