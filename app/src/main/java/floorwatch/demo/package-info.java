/** The demo's trading day. */
@NullMarked
package floorwatch.demo;

import org.jspecify.annotations.NullMarked;
