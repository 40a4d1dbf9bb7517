/** Reads XML through Woodstox, without ever opening a network address. */
@NullMarked
package dev.cmjoin.runtime.read.xml;

import org.jspecify.annotations.NullMarked;
