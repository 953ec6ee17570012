/** Turns a file into bytes, lines or a workbook's rows, whatever its compression and encoding. */
@NullMarked
package floorwatch.formats.text;

import org.jspecify.annotations.NullMarked;
