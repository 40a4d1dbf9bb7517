/**
 * What all readers share: finding and opening bytes, threads, progress, and reports of bad data.
 */
@NullMarked
package dev.cmjoin.runtime.read;

import org.jspecify.annotations.NullMarked;
