/** Loads what the queries declare into arrays of ids. For generated code, not for applications. */
@NullMarked
package dev.cmjoin.runtime.load;

import org.jspecify.annotations.NullMarked;
