package floorwatch.formats.text;

import floorwatch.event.EventType;
import floorwatch.lifecycle.CannotStartException;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of a mapping, for blotters or for topics: {@code name = value}, {@code name.word = value} or {@code name qualifier = value}. */
public record MappingLine(
        String name, @Nullable String word, @Nullable String qualifier, String value) {
    private static final Pattern LINE = Pattern.compile("(\\w+)(?:\\.(.+?)|\\s+([^=\\s].*?))?\\s*=\\s*(.+)");

    /** Null if the line has none of the forms. */
    public static @Nullable MappingLine parse(String line) {
        Matcher parts = LINE.matcher(line);
        return parts.matches() ? new MappingLine(parts.group(1), parts.group(2), parts.group(3), parts.group(4)) : null;
    }

    public boolean isConstant() {
        return isQuoted(value);
    }

    public static String unquoted(String text) {
        return isQuoted(text) ? text.substring(1, text.length() - 1) : text;
    }

    /** Reads a qualifier such as {@code for execution}. Throws {@link CannotStartException}, naming the place. */
    public static EventType typeFor(String name, String qualifier, String place) {
        EventType type = EventType.labelled(
                qualifier.startsWith("for ") ? qualifier.substring(4).strip() : "");
        if (type == null) {
            throw new CannotStartException(
                    place + ": write " + name + " for TYPE = Column, where TYPE is an event's, such as execution");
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
