/**
 * The paper's baselines SJ and VJ: binary hash joins that materialise every intermediate result.
 */
@NullMarked
package dev.cmjoin.benchmarks.baseline;

import org.jspecify.annotations.NullMarked;
