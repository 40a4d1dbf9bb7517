/** What generated code says about a query. Not for applications. */
@NullMarked
package dev.cmjoin.spark.job;

import org.jspecify.annotations.NullMarked;
