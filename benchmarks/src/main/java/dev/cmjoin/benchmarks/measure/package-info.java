/** Timing one engine on one data set, in a JVM of its own. */
@NullMarked
package dev.cmjoin.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
