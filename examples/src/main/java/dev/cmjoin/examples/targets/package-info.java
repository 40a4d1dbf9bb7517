/** Sales targets in a workbook, and orders in nested Parquet. */
@NullMarked
package dev.cmjoin.examples.targets;

import org.jspecify.annotations.NullMarked;
