/** What the processor tells the developer: stable keys, places in the query, and remedies. */
@NullMarked
package dev.cmjoin.processor.message;

import org.jspecify.annotations.NullMarked;
