/** The service's HTTP side. */
@NullMarked
package floorwatch.web;

import org.jspecify.annotations.NullMarked;
