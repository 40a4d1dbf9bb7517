/** Parquet files as tables and as trees. Start at {@link dev.cmjoin.parquet.Parquet}. */
@NullMarked
package dev.cmjoin.parquet;

import org.jspecify.annotations.NullMarked;
