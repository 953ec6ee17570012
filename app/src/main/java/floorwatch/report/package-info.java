/** Outputs and summaries as people read them in a terminal. */
@NullMarked
package floorwatch.report;

import org.jspecify.annotations.NullMarked;
