/**
 * Worst-case size bounds. A query or a plan's prefix becomes a {@code Problem}; each {@code Suite}
 * of it gives a linear {@code Program}; the bound is the largest optimum. docs/bounds.md has the
 * rule and the argument.
 */
@NullMarked
package dev.cmjoin.processor.bound;

import org.jspecify.annotations.NullMarked;
