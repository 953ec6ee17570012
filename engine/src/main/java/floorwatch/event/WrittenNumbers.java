package floorwatch.event;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets write them. A number that could be two different amounts is refused. */
public final class WrittenNumbers {
    private static final Pattern DECORATION = Pattern.compile("[$%'\u2019\\s\u00a0\u202f]");
    private static final Pattern COMMA_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    private static final Pattern POINT_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d+)?");
    private static final Pattern ONE_GROUP = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** What a file is known to use for a decimal point. */
    public enum Point {
        DOT,
        COMMA,
        UNKNOWN
    }

    private WrittenNumbers() {}

    /** Throws {@link BadEventException}, naming the field, when the text is no number or an ambiguous one. */
    public static BigDecimal parse(String field, String text, Point point) {
        String bare = DECORATION.matcher(text).replaceAll("").replace('\u2212', '-');
        boolean commaGroups = COMMA_GROUPED.matcher(bare).matches();
        boolean pointGroups = POINT_GROUPED.matcher(bare).matches();
        if (ONE_GROUP.matcher(bare).matches()) {
            if (point == Point.UNKNOWN) {
                throw BadEventException.of(
                        field,
                        text,
                        "is ambiguous: the mark could separate thousands or decimals; write the number without a thousands separator, or with another count of decimals");
            }
            commaGroups &= point == Point.DOT;
            pointGroups &= point == Point.COMMA;
        }
        String plain =
                commaGroups ? bare.replace(",", "") : (pointGroups ? bare.replace(".", "") : bare).replace(',', '.');
        try {
            return Values.number(field, plain);
        } catch (BadEventException e) {
            throw BadEventException.of(field, text, "must be a number");
        }
    }
}
