/** From a query's text to its rows: compiling it, loading what it needs, and running it. */
@NullMarked
package dev.cmjoin.cli.query;

import org.jspecify.annotations.NullMarked;
