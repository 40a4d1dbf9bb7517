/** What to tell the developer about a query that is valid but may be far larger than was meant. */
@NullMarked
package dev.cmjoin.processor.advice;

import org.jspecify.annotations.NullMarked;
