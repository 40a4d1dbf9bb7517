/** The demo. Each package below is an application of its own. */
@NullMarked
package dev.cmjoin.examples;

import org.jspecify.annotations.NullMarked;
