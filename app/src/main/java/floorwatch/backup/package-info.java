/** A data folder in one file, and back. */
@NullMarked
package floorwatch.backup;

import org.jspecify.annotations.NullMarked;
