/** What the engine says: alerts, allocations, outcomes and dead letters. */
@NullMarked
package floorwatch.output;

import org.jspecify.annotations.NullMarked;
