/**
 * The engine's whole state as bytes, in a versioned format of our own. A checkpoint is a header and then one tree for
 * each root. A reader takes a missing name in a tree as empty, so state can be added without a new version.
 */
@NullMarked
package floorwatch.checkpoint;

import org.jspecify.annotations.NullMarked;
