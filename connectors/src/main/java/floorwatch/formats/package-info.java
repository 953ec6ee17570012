/** Knows a file's format by its name and content, and opens the reader for it. */
@NullMarked
package floorwatch.formats;

import org.jspecify.annotations.NullMarked;
