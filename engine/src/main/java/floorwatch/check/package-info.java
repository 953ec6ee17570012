/** What a user's rules must pass before they are published: the checks, and their own scenarios. */
@NullMarked
package floorwatch.check;

import org.jspecify.annotations.NullMarked;
