/** What the build says about each query: as JSON, as lines of text and as an HTML page. */
@NullMarked
package dev.cmjoin.processor.report;

import org.jspecify.annotations.NullMarked;
