/** Parse trees in XML, joined with a word list. */
@NullMarked
package dev.cmjoin.examples.treebank;

import org.jspecify.annotations.NullMarked;
