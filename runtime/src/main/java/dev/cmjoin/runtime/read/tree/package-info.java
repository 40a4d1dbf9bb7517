/** What reading XML and JSON have in common: sources, and the nodes that are kept of them. */
@NullMarked
package dev.cmjoin.runtime.read.tree;

import org.jspecify.annotations.NullMarked;
