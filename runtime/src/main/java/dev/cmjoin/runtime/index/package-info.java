/**
 * For generated code: descriptions of the tables that a join reads, and the tries built from them
 * on first use.
 */
@NullMarked
package dev.cmjoin.runtime.index;

import org.jspecify.annotations.NullMarked;
