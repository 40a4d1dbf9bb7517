/** What a benchmark consists of: data, and queries in the language of each engine. */
@NullMarked
package dev.cmjoin.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
