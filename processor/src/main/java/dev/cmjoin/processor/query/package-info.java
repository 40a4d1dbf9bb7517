/** A checked query: every name resolved, every binding explicit and every variable typed. */
@NullMarked
package dev.cmjoin.processor.query;

import org.jspecify.annotations.NullMarked;
