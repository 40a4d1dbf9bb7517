/** The Labelled Subgraph Query Benchmark: nine counts of patterns in a social network. */
@NullMarked
package dev.cmjoin.benchmarks.lsqb;

import org.jspecify.annotations.NullMarked;
