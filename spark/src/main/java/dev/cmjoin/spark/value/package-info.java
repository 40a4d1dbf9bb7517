/** Values and rows as they travel between machines. Not for applications. */
@NullMarked
package dev.cmjoin.spark.value;

import org.jspecify.annotations.NullMarked;
