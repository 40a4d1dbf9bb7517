/**
 * The annotation processor. {@link dev.cmjoin.processor.Pipeline} shows the order of its phases.
 */
@NullMarked
package dev.cmjoin.processor;

import org.jspecify.annotations.NullMarked;
