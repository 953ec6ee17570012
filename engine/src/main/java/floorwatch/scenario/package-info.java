/** Rule tests in short text: given these events, expect exactly these outputs. */
@NullMarked
package floorwatch.scenario;

import org.jspecify.annotations.NullMarked;
