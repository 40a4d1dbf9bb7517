/** Reads XML through Woodstox or, where it is plain, a scanner; never opens a network address. */
@NullMarked
package dev.cmjoin.runtime.read.xml;

import org.jspecify.annotations.NullMarked;
