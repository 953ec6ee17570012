/** Follows a firm's orders through the reports of their state that FIX messages and blotters' rows give. */
@NullMarked
package floorwatch.formats.orders;

import org.jspecify.annotations.NullMarked;
