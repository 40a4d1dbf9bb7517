/** Reads JSON through Jackson's streaming parser or, where it is plain, a scanner. */
@NullMarked
package dev.cmjoin.runtime.read.json;

import org.jspecify.annotations.NullMarked;
