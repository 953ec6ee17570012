/**
 * Holds compiled rules to the vocabulary and a few harmless JDK types, by reading their bytecode before it is loaded; and holds them to
 * their limits as they run.
 */
@NullMarked
package floorwatch.guard;

import org.jspecify.annotations.NullMarked;
