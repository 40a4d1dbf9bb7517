/**
 * Turns text and objects into ids. Each chunk of a source fills a {@code ValueBuilder} on its own
 * thread; {@code Encoded} then merges the builders of a domain, in order, into one dictionary.
 */
@NullMarked
package dev.cmjoin.runtime.value.encode;

import org.jspecify.annotations.NullMarked;
