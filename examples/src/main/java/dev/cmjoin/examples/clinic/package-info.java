/** Patients in a table and their lab reports in JSON, the case that motivates the CMJoin paper. */
@NullMarked
package dev.cmjoin.examples.clinic;

import org.jspecify.annotations.NullMarked;
