/**
 * Runs a repository on Apache Spark. Applications use this package only, and the generated class.
 */
@NullMarked
package dev.cmjoin.spark;

import org.jspecify.annotations.NullMarked;
