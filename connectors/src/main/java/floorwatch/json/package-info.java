/** Events and outputs as JSON. */
@NullMarked
package floorwatch.json;

import org.jspecify.annotations.NullMarked;
