/**
 * Writes a repository's plans as Java. Emitters ask for fields and locals as they need them, and
 * what no line turns out to read is left out.
 */
@NullMarked
package dev.cmjoin.processor.emit;

import org.jspecify.annotations.NullMarked;
