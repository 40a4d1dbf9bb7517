/** Checks the steps of a query against the sample document of their tree. */
@NullMarked
package dev.cmjoin.processor.sample;

import org.jspecify.annotations.NullMarked;
