/** The interactive shell. */
@NullMarked
package dev.cmjoin.cli.shell;

import org.jspecify.annotations.NullMarked;
