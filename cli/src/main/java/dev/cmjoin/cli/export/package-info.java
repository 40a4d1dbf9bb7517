/** A query as an annotated interface. */
@NullMarked
package dev.cmjoin.cli.export;

import org.jspecify.annotations.NullMarked;
