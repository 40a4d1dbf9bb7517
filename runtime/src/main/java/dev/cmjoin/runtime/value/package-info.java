/** Types and dictionaries of values. For generated code; applications have no need of it. */
@NullMarked
package dev.cmjoin.runtime.value;

import org.jspecify.annotations.NullMarked;
