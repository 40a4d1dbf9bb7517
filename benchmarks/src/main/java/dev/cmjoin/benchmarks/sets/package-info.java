/** The data sets beyond the paper's, and the list of all. */
@NullMarked
package dev.cmjoin.benchmarks.sets;

import org.jspecify.annotations.NullMarked;
