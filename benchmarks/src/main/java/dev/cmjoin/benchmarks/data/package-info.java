/** Writing generated files, and reading them for the peers without CMJoin's own readers. */
@NullMarked
package dev.cmjoin.benchmarks.data;

import org.jspecify.annotations.NullMarked;
