/** Where rule bundles come from: the shipped packs, users' folders, and the cache of compiled rules. */
@NullMarked
package floorwatch.bundle;

import org.jspecify.annotations.NullMarked;
