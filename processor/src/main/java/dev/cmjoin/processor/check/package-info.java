/**
 * From a syntax tree and the interface to a checked query. {@link
 * dev.cmjoin.processor.check.Checker} lists the rules, which work on a mutable draft.
 */
@NullMarked
package dev.cmjoin.processor.check;

import org.jspecify.annotations.NullMarked;
