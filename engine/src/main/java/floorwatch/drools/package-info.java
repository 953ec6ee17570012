/** The Drools host: compiles DRL to the executable model, and shows facts to the rules one at a time. */
@NullMarked
package floorwatch.drools;

import org.jspecify.annotations.NullMarked;
