/** Runs a query: reads, counts, shuffles and joins. Not for applications. */
@NullMarked
package dev.cmjoin.spark.run;

import org.jspecify.annotations.NullMarked;
