/** Loops written for one query each: the yardstick for generated code. */
@NullMarked
package dev.cmjoin.benchmarks.loops;

import org.jspecify.annotations.NullMarked;
