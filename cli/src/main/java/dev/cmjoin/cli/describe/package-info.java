/**
 * What sources hold: their columns and paths, the types that fit, and the declarations that hold.
 */
@NullMarked
package dev.cmjoin.cli.describe;

import org.jspecify.annotations.NullMarked;
