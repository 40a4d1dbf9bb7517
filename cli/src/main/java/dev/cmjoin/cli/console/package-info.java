/** Standard output and error, and the words in which faults are told. */
@NullMarked
package dev.cmjoin.cli.console;

import org.jspecify.annotations.NullMarked;
