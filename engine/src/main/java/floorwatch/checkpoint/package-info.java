/**
 * The engine's whole state as bytes, in a versioned format of our own. A checkpoint is a header and then one tree for
 * each root. A reader takes a missing name in a tree as empty, so state can be added without a new version. A record of the
 * state is stored under the names of its components, so to rename one is to change the format.
 */
@NullMarked
package floorwatch.checkpoint;

import org.jspecify.annotations.NullMarked;
