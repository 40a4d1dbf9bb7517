/**
 * Turns a checked query into a loop nest. {@link dev.cmjoin.processor.plan.Planner} has the stages:
 * passes, atoms, the search for a variable order, and instructions.
 */
@NullMarked
package dev.cmjoin.processor.plan;

import org.jspecify.annotations.NullMarked;
