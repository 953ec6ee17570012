/** CSV and TSV blotters as events. */
@NullMarked
package floorwatch.blotter;

import org.jspecify.annotations.NullMarked;
