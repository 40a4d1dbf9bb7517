/**
 * For generated code: the choice among a query's plans, from the snapshot's counts and a call's
 * arguments.
 */
@NullMarked
package dev.cmjoin.runtime.join.choice;

import org.jspecify.annotations.NullMarked;
