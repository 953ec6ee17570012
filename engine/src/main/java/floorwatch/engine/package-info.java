/**
 * The one deterministic function from events to outputs. Its flows move orders through the kernel and show each stage
 * to the rules; they decide nothing that a rulebook could decide.
 */
@NullMarked
package floorwatch.engine;

import org.jspecify.annotations.NullMarked;
