/** The commands. Each returns its exit status: 0 done, 1 done with dead letters or failed checks, 2 could not start. */
@NullMarked
package floorwatch.cli;

import org.jspecify.annotations.NullMarked;
