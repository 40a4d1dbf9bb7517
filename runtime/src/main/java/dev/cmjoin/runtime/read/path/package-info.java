/** The linear paths that queries declare, and the automaton that matches all of them at once. */
@NullMarked
package dev.cmjoin.runtime.read.path;

import org.jspecify.annotations.NullMarked;
