/** From arguments to tables and trees: their names, formats, options and columns. */
@NullMarked
package dev.cmjoin.cli.source;

import org.jspecify.annotations.NullMarked;
