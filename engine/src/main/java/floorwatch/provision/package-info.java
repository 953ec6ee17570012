/** A set of provisions as text: DRL files, parameter files, and what can be learned from them without compiling. */
@NullMarked
package floorwatch.provision;

import org.jspecify.annotations.NullMarked;
