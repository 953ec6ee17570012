package floorwatch.vocabulary;

import floorwatch.event.Durations;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.output.Money;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How values are written: into an output's fields, and into a sentence. */
final class Sentences {
    private static final Pattern PLACEHOLDER = Pattern.compile("(\\bUS\\$|\\$?)\\{(\\w+)}");
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ISO_LOCAL_TIME;

    private static final int MOST_FILLED_IN = 20_000;

    private Sentences() {}

    /** Text, a number, a flag, or a list or map of those. */
    static Object plain(Object value, ZoneId zone) {
        if (value instanceof String || value instanceof Boolean || value instanceof Long) {
            return value;
        } else if (value instanceof Number number) {
            return Values.tidy(Arithmetic.decimal(number));
        } else if (value instanceof Instant time) {
            return Times.format(OffsetDateTime.ofInstant(time, zone));
        } else if (value instanceof Duration duration) {
            return Durations.format(duration);
        } else if (value instanceof LocalDate || value instanceof LocalTime) {
            return value.toString();
        } else if (value instanceof OpenOrder order) {
            return order.id();
        } else if (value instanceof Collection<?> items) {
            return items.stream()
                    .filter(Objects::nonNull)
                    .map(item -> plain(item, zone))
                    .toList();
        } else if (value instanceof Map<?, ?> entries) {
            Fields fields = new Fields();
            entries.forEach((name, item) -> fields.with(shown(name, zone), item == null ? null : plain(item, zone)));
            return Collections.unmodifiableMap(fields.map());
        }
        throw new IllegalArgumentException("a " + value.getClass().getSimpleName()
                + " cannot be a value: give text, a number, a time or a duration");
    }

    static String shown(Object value, ZoneId zone) {
        if (value instanceof Instant time) {
            LocalDateTime local = LocalDateTime.ofInstant(time, zone);
            return CLOCK.format(local) + " on " + local.toLocalDate();
        }
        Object plain = plain(value, zone);
        if (plain instanceof List<?> items) {
            return items.stream().map(item -> shown(item, zone)).collect(Collectors.joining(", "));
        }
        return plain instanceof BigDecimal number ? number.toPlainString() : plain.toString();
    }

    /** Fills a template in one pass, so braces in users' text stay as they are. A dollar sign asks for an amount in the currency, and US$ for one in dollars. What is filled in is cut where it grows too long, since an event's own fields must not silence its alert. */
    static String sentence(
            String template, Function<String, @Nullable Object> values, ZoneId zone, @Nullable String currency) {
        int[] room = {MOST_FILLED_IN};
        return PLACEHOLDER.matcher(template).replaceAll(found -> {
            if (room[0] < 0) {
                return "...";
            }
            Object value = values.apply(found.group(2));
            String text;
            if (value == null) {
                text = "(no " + found.group(2) + ")";
            } else if (!found.group(1).isEmpty() && value instanceof Number number) {
                text = Money.written(
                        Values.tidy(Arithmetic.decimal(number)),
                        value instanceof Amount amount
                                ? amount.currency()
                                : found.group(1).equals("$") ? currency : Money.DOLLARS);
            } else {
                text = found.group(1) + shown(value, zone);
            }
            String fitting = text.length() > room[0] ? text.substring(0, room[0]) + "..." : text;
            room[0] -= text.length();
            return Matcher.quoteReplacement(fitting);
        });
    }
}
