/** Loads tables and trees through the exported interface for further formats. */
@NullMarked
package dev.cmjoin.runtime.read.external;

import org.jspecify.annotations.NullMarked;
