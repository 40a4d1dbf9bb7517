/** The last passes, which fit finished loops to the caches, the threads and the JIT compiler. */
@NullMarked
package dev.cmjoin.processor.loop.pass.machine;

import org.jspecify.annotations.NullMarked;
