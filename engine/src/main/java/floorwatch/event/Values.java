package floorwatch.event;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns raw values (text, {@code Long}, {@code BigDecimal}, {@code Boolean}, lists and maps) into typed ones. Every
 * method throws {@link BadEventException} for a value that does not fit.
 */
public final class Values {
    /** Prices and quantities have at most this many decimal places. */
    public static final int PRICE_PLACES = 8;

    private static final int LONGEST_NAME = 256;
    private static final int LONGEST_NUMBER = 100;
    private static final int PRICE_DIGITS = 10;
    private static final long FIRST_PRICE_TOO_LARGE =
            BigDecimal.TEN.pow(PRICE_DIGITS).longValue();
    private static final int QUANTITY_DIGITS = 18;
    private static final BigDecimal[] SMALL_WHOLES =
            LongStream.range(0, 4096).mapToObj(BigDecimal::valueOf).toArray(BigDecimal[]::new);

    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(QUANTITY_DIGITS).toArray();

    private Values() {}

    public static long tenTo(int power) {
        return POWERS_OF_TEN[power];
    }

    /** A price as a whole number of its smallest places. Throws {@link ArithmeticException} if it is none. */
    public static long inUnits(BigDecimal price) {
        int scale = price.scale();
        return scale < 0 || scale > PRICE_PLACES
                ? price.movePointRight(PRICE_PLACES).longValueExact()
                : Math.multiplyExact(price.scaleByPowerOfTen(scale).longValueExact(), tenTo(PRICE_PLACES - scale));
    }

    public static String name(String field, Object raw) {
        if (!(raw instanceof String || raw instanceof Long || raw instanceof BigDecimal)) {
            throw BadEventException.of(field, raw, "must be text");
        }
        String text = raw.toString().strip();
        if (text.isEmpty()) {
            throw BadEventException.of(field, raw, "must not be blank");
        }
        if (text.length() > LONGEST_NAME) {
            throw BadEventException.of(field, raw, "is longer than " + LONGEST_NAME + " characters");
        }
        return text;
    }

    static List<String> names(String field, Object raw) {
        if (!(raw instanceof List<?> items)) {
            return List.of(name(field, raw));
        }
        List<String> names = new ArrayList<>();
        for (Object item : items) {
            if (item == null) {
                throw BadEventException.of(field, raw, "must hold only text");
            }
            names.add(name(field, item));
        }
        return List.copyOf(names);
    }

    static String choice(String field, Object raw, List<String> choices) {
        if (raw instanceof String text) {
            String word = text.strip();
            for (String choice : choices) {
                if (choice.equalsIgnoreCase(word)) {
                    return choice;
                }
            }
        }
        throw BadEventException.of(field, raw, "must be one of " + String.join(", ", choices));
    }

    static BigDecimal quantity(String field, long whole) {
        return whole > 0 && whole < FIRST_PRICE_TOO_LARGE ? tidy(whole, 0) : quantity(field, (Object) whole);
    }

    /** Throws {@link BadEventException} unless it is a quantity. */
    public static BigDecimal quantity(String field, Object raw) {
        BigDecimal qty = size(field, raw);
        if (qty.signum() == 0) {
            throw BadEventException.of(field, raw, "must be more than 0");
        }
        return qty;
    }

    /** A quantity, or 0. */
    static BigDecimal size(String field, Object raw) {
        BigDecimal size = number(field, raw);
        if (size.signum() < 0) {
            throw BadEventException.of(field, raw, "must not be negative");
        }
        if (size.scale() > PRICE_PLACES || size.precision() > QUANTITY_DIGITS) {
            throw BadEventException.of(
                    field,
                    raw,
                    "must have at most " + PRICE_PLACES + " decimal places, and " + QUANTITY_DIGITS + " digits in all");
        }
        return size;
    }

    static Long ordinal(String field, Object raw) {
        Long ordinal = whole(raw);
        if (ordinal == null || ordinal < 0 || ordinal == Long.MAX_VALUE) {
            throw BadEventException.of(field, raw, "must be a whole number, 0 or more, of at most 18 digits");
        }
        return ordinal;
    }

    static BigDecimal price(String field, long digits, int places) {
        boolean surelyFits = places <= PRICE_PLACES && digits >= 0 && digits < FIRST_PRICE_TOO_LARGE;
        return surelyFits ? tidy(digits, places) : price(field, BigDecimal.valueOf(digits, places));
    }

    /** Throws {@link BadEventException} unless it is a price. */
    public static BigDecimal price(String field, Object raw) {
        BigDecimal price = number(field, raw);

        if (price.scale() > PRICE_PLACES) {
            throw BadEventException.of(field, raw, "has more than " + PRICE_PLACES + " decimal places");
        }
        if (price.precision() - price.scale() > PRICE_DIGITS) {
            throw BadEventException.of(field, raw, "has more than " + PRICE_DIGITS + " digits before the point");
        }
        return price;
    }

    /** As a price, but more than 0. */
    public static BigDecimal amount(String field, Object raw) {
        BigDecimal amount = price(field, raw);
        if (amount.signum() <= 0) {
            throw BadEventException.of(field, raw, "must be more than 0");
        }
        return amount;
    }

    /** An exact decimal with no trailing zeros and no exponent. */
    public static BigDecimal number(String field, Object raw) {
        BigDecimal number = decimal(raw);
        if (number == null) {
            throw BadEventException.of(field, raw, "must be a decimal number such as 12.5, of at most 100 digits");
        }
        return tidy(number);
    }

    /** To the places that an event holds. A number of which nothing would be left is refused. */
    public static BigDecimal rounded(String field, BigDecimal number) {
        BigDecimal rounded =
                tidy(number.scale() <= PRICE_PLACES ? number : number.setScale(PRICE_PLACES, RoundingMode.HALF_EVEN));
        if (rounded.signum() != number.signum()) {
            throw BadEventException.of(
                    field, number.toPlainString(), "is too small for " + PRICE_PLACES + " decimal places");
        }
        return rounded;
    }

    /** The tidy number that has these digits, so many of them after the point. */
    public static BigDecimal tidy(long digits, int places) {
        long kept = digits;
        int scale = places;
        while (scale > 0 && kept % 10 == 0) {
            kept /= 10;
            scale--;
        }
        return scale == 0 && kept >= 0 && kept < SMALL_WHOLES.length
                ? SMALL_WHOLES[(int) kept]
                : SharedDecimals.of(kept, scale);
    }

    /** The same number with no trailing zeros and no exponent, so that equal numbers are equal objects. */
    public static BigDecimal tidy(BigDecimal number) {
        if (number.scale() == 0) {
            return number;
        }
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }

    public static Boolean flag(String field, Object raw) {
        if (raw instanceof Boolean flag) {
            return flag;
        }
        return switch (raw.toString().strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "1" -> true;
            case "false", "no", "n", "0" -> false;
            default -> throw BadEventException.of(field, raw, "must be true or false");
        };
    }

    /** As {@link #flag}, but anything that is missing or does not fit is false. */
    public static boolean isTrue(@Nullable Object raw) {
        try {
            return raw != null && flag("", raw);
        } catch (BadEventException noFlag) {
            return false;
        }
    }

    public static LocalDate date(String field, Object raw) {
        try {
            return LocalDate.parse(raw.toString().strip());
        } catch (DateTimeException e) {
            throw BadEventException.of(field, raw, "must be a date such as 2004-07-17");
        }
    }

    static LocalTime timeOfDay(String field, Object raw) {
        String text = raw.toString().strip();
        try {
            return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
        } catch (DateTimeException e) {
            throw BadEventException.of(field, raw, "must be a time of day such as 16:00");
        }
    }

    /** A moment, or a date. */
    static Object expiry(String field, Object raw) {
        return raw.toString().indexOf(':') < 0 ? date(field, raw) : Times.parse(field, raw);
    }

    static ZoneId zone(String field, Object raw) {
        try {
            return ZoneId.of(raw.toString().strip());
        } catch (DateTimeException e) {
            throw BadEventException.of(field, raw, "must be a time zone such as America/New_York");
        }
    }

    /** An unknown field's value, with every number in it made a tidy decimal. */
    static @Nullable Object attribute(String field, @Nullable Object raw) {
        if (raw instanceof Long || raw instanceof BigDecimal) {
            return number(field, raw);
        }
        if (raw instanceof List<?> items) {
            return items.stream().map(item -> attribute(field, item)).toList();
        }
        if (raw instanceof Map<?, ?> entries) {
            Map<String, @Nullable Object> copy = new LinkedHashMap<>();
            entries.forEach((key, value) -> copy.put(key.toString(), attribute(field, value)));
            return Collections.unmodifiableMap(copy);
        }
        return raw;
    }

    private static @Nullable Long whole(Object raw) {
        if (raw instanceof Long whole) {
            return whole;
        }
        BigDecimal number = decimal(raw);
        try {
            return number == null ? null : number.longValueExact();
        } catch (ArithmeticException fractionOrTooLarge) {
            return null;
        }
    }

    /** Refuses 1e999999999 and its like before any arithmetic has to spell it out. */
    private static @Nullable BigDecimal decimal(Object raw) {
        BigDecimal number;
        if (raw instanceof BigDecimal decimal) {
            number = decimal;
        } else if (raw instanceof Long whole) {
            number = BigDecimal.valueOf(whole);
        } else if (raw instanceof String text && text.length() <= LONGEST_NUMBER) {
            try {
                number = new BigDecimal(text.strip());
            } catch (NumberFormatException e) {
                return null;
            }
        } else {
            return null;
        }
        long digits = Math.max(number.scale(), number.precision() - Math.min(0L, number.scale()));
        return digits <= LONGEST_NUMBER ? number : null;
    }
}
