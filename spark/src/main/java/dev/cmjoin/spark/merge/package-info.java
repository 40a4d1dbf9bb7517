/** Has Spark make one answer of the rows of all cells. Not for applications. */
@NullMarked
package dev.cmjoin.spark.merge;

import org.jspecify.annotations.NullMarked;
