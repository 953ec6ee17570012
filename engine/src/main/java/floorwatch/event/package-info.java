/** The input events: their schema, and the one place where raw field values are checked and typed. */
@NullMarked
package floorwatch.event;

import org.jspecify.annotations.NullMarked;
