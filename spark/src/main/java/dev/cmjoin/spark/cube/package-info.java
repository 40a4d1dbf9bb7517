/** The HyperCube: which cells there are, and which tuples each receives. Not for applications. */
@NullMarked
package dev.cmjoin.spark.cube;

import org.jspecify.annotations.NullMarked;
