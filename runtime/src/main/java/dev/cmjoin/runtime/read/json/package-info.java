/** Reads JSON through Jackson's streaming parser. */
@NullMarked
package dev.cmjoin.runtime.read.json;

import org.jspecify.annotations.NullMarked;
