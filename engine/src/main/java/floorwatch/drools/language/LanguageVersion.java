package floorwatch.drools.language;

import java.math.BigDecimal;
import java.util.Map;

/**
 * How a version of the rule language differs from the vocabulary.
 *
 * @param wholeWords its words that gave or took a quantity as a whole number, each with today's word
 * @param quotient the type of one whole number divided by another
 */
public record LanguageVersion(Map<String, String> wholeWords, Class<?> quotient) {
    public static final LanguageVersion TODAY = new LanguageVersion(Map.of(), BigDecimal.class);
}
