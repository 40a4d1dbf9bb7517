/** The commands and their arguments. */
@NullMarked
package dev.cmjoin.cli;

import org.jspecify.annotations.NullMarked;
