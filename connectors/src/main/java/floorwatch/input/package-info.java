/** Reading users' files as events: text decoding, the item that each record becomes, and merging by time. */
@NullMarked
package floorwatch.input;

import org.jspecify.annotations.NullMarked;
