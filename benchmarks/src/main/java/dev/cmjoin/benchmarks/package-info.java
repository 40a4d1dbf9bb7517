/** The benchmark's command line, and the order of its work. */
@NullMarked
package dev.cmjoin.benchmarks;

import org.jspecify.annotations.NullMarked;
