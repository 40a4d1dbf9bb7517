/** From the text of a query to a syntax tree, with offsets for carets. */
@NullMarked
package dev.cmjoin.processor.syntax;

import org.jspecify.annotations.NullMarked;
