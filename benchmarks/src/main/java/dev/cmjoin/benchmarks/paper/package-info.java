/** The paper's 24 queries, on generated data shaped like its four data sets. */
@NullMarked
package dev.cmjoin.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
