/** The journal's entries, and their binary form. */
@NullMarked
package floorwatch.formats.journal;

import org.jspecify.annotations.NullMarked;
