/** Where one large file is cut for several threads, and how the pieces are checked to fit. */
@NullMarked
package dev.cmjoin.runtime.read.cut;

import org.jspecify.annotations.NullMarked;
