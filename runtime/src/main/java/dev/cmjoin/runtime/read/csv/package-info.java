/** Reads CSV files as people have them, in parallel, without an object for any cell. */
@NullMarked
package dev.cmjoin.runtime.read.csv;

import org.jspecify.annotations.NullMarked;
