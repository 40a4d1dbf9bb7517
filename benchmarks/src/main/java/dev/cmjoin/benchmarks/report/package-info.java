/** Results as targets, tables and a chart. */
@NullMarked
package dev.cmjoin.benchmarks.report;

import org.jspecify.annotations.NullMarked;
