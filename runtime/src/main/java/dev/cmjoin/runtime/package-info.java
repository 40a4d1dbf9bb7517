/** What an application uses: sources, the builder's options, and what queries return or throw. */
@NullMarked
package dev.cmjoin.runtime;

import org.jspecify.annotations.NullMarked;
