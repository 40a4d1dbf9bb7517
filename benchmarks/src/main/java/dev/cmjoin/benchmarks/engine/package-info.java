/** CMJoin and its peers behind one interface. */
@NullMarked
package dev.cmjoin.benchmarks.engine;

import org.jspecify.annotations.NullMarked;
