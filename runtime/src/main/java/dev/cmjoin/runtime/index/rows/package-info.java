/** Sorts rows of ids. */
@NullMarked
package dev.cmjoin.runtime.index.rows;

import org.jspecify.annotations.NullMarked;
