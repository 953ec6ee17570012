/**
 * The engine's whole state, as plain data: markets, roots, books, auctions, what rules remember, and timers. It is
 * owned by one thread. Rules see it only through the vocabulary.
 */
@NullMarked
package floorwatch.venue;

import org.jspecify.annotations.NullMarked;
