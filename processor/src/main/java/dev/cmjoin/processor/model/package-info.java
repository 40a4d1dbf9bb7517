/** A repository interface, read from the compiler into plain records. */
@NullMarked
package dev.cmjoin.processor.model;

import org.jspecify.annotations.NullMarked;
