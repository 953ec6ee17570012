/** Runs candidate rules beside the current ones over the same history, and reports what would change. */
@NullMarked
package floorwatch.backtest;

import org.jspecify.annotations.NullMarked;
