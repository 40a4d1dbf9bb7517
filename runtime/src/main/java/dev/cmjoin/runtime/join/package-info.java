/** For generated code: what runs its loops, on one thread or several, and collects their rows. */
@NullMarked
package dev.cmjoin.runtime.join;

import org.jspecify.annotations.NullMarked;
