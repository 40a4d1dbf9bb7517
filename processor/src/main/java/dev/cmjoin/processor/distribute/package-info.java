/**
 * Divides a query for many machines: into tables that are made where the data lies, and a query
 * over those that each cell of a HyperCube runs.
 */
@NullMarked
package dev.cmjoin.processor.distribute;

import org.jspecify.annotations.NullMarked;
