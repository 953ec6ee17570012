/**
 * What rules can see and do. Every rule file imports this package. Prices are exact decimals in dollars, and choices
 * are the words that events use.
 *
 * <p>The public methods here are promised to rule authors. The constructors are not: only the engine makes facts.
 */
@NullMarked
package floorwatch.vocabulary;

import org.jspecify.annotations.NullMarked;
