/** Rows and cells of delimited text, for blotters, sheets and decision tables alike. */
@NullMarked
package floorwatch.table;

import org.jspecify.annotations.NullMarked;
