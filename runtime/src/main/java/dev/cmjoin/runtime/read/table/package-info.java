/** Reads tables of objects and from databases, and holds what they share with CSV. */
@NullMarked
package dev.cmjoin.runtime.read.table;

import org.jspecify.annotations.NullMarked;
