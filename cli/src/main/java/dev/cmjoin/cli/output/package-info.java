/** Rows as a table, as CSV and as JSON. */
@NullMarked
package dev.cmjoin.cli.output;

import org.jspecify.annotations.NullMarked;
