/**
 * For readers of further file formats. Implement {@link dev.cmjoin.runtime.format.TableFormat} or
 * {@link dev.cmjoin.runtime.format.DocumentFormat}, and give it to {@code Table.of} or {@code
 * Tree.of}. The runtime finds the files, matches the columns, converts the values and names the
 * place of a fault.
 */
@NullMarked
package dev.cmjoin.runtime.format;

import org.jspecify.annotations.NullMarked;
