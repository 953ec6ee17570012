/** FIX logs and raw FIX records as events. */
@NullMarked
package floorwatch.fix;

import org.jspecify.annotations.NullMarked;
