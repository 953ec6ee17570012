package floorwatch.formats.text;

import floorwatch.event.EventType;
import floorwatch.lifecycle.CannotStartException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of a mapping, for blotters or for topics: {@code name = value}, {@code name.word = value} or {@code name qualifier = value}.
 *
 * @param place its file and number
 */
public record MappingLine(
        String place,
        String text,
        String name,
        @Nullable String word,
        @Nullable String qualifier,
        String value) {
    private static final Pattern LINE = Pattern.compile("(\\w+)(?:\\.(.+?)|\\s+([^=\\s].*?))?\\s*=\\s*(.+)");

    /** Gives each line that is neither blank nor a comment. One that has none of the forms is refused with the advice. */
    public static void read(String origin, List<String> lines, String advice, Consumer<MappingLine> taker) {
        for (int i = 0; i < lines.size(); i++) {
            String text = lines.get(i).strip();
            if (text.isEmpty() || text.startsWith("#")) {
                continue;
            }
            String place = origin + ":" + (i + 1);
            Matcher parts = LINE.matcher(text);
            if (!parts.matches()) {
                throw new CannotStartException(place + ": " + advice);
            }
            taker.accept(new MappingLine(place, text, parts.group(1), parts.group(2), parts.group(3), parts.group(4)));
        }
    }

    /** Whether it is {@code key = value}, with no word or qualifier. */
    public boolean sets(String key) {
        return name.equalsIgnoreCase(key) && word == null && qualifier == null;
    }

    public CannotStartException refusal(String problem) {
        return new CannotStartException(place + ": " + problem);
    }

    public boolean isConstant() {
        return isQuoted(value);
    }

    public static String unquoted(String text) {
        return isQuoted(text) ? text.substring(1, text.length() - 1) : text;
    }

    /** What a qualifier such as {@code for execution} names; null if there is none. Throws {@link CannotStartException}. */
    public @Nullable EventType type(String field) {
        if (qualifier == null) {
            return null;
        }
        String label = qualifier.startsWith("for ") ? qualifier.substring(4).strip() : "";
        EventType type = EventType.labelled(label);
        if (type == null) {
            throw refusal("write " + field + " for TYPE = Column, where TYPE is an event's, such as execution");
        }
        return type;
    }

    /** Throws {@link CannotStartException}, naming the place. */
    public static DateTimeFormatter timeFormat(String pattern, String place) {
        try {
            DateTimeFormatterBuilder format = new DateTimeFormatterBuilder().parseCaseInsensitive();
            format.appendPattern(pattern).parseDefaulting(ChronoField.ERA, 1);
            return format.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            String example = "a pattern such as dd.MM.yyyy HH:mm:ss (" + e.getMessage() + ")";
            throw new CannotStartException(place + ": timeFormat must be " + example, e);
        }
    }

    private static boolean isQuoted(String text) {
        return text.matches("\".*\"");
    }
}
