package floorwatch.kafka.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.state.Timelines.Place;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/**
 * What a journal entry says of itself, in one header: {@code 2 pulse}, {@code 2 pause}, {@code 2 reach}, {@code 2 rules}, or {@code 2 event}, the time of sending
 * and the origin. Each header costs the broker and both clients about as much as decoding the event does. Format 1 gave the
 * time and the origin headers of their own. Format 3 adds only {@code 3 events}, an {@link EventBatch}.
 */
public final class JournalHeader {
    /** The format of an entry that has a record to itself. Every earlier one must still be read. */
    private static final int FORMAT = 2;

    /** The origin of the sequencer's own clock events. */
    public static final String TICK = "sequencer";

    /** What an entry holds. */
    public enum Kind {
        EVENT,
        EVENTS,
        PULSE,
        PAUSE,
        REACH,
        RULES,
        /** The record has no header that any version writes. */
        NONE,
        /** A later version wrote it. */
        LATER
    }

    private static final String NAME = "floorwatch.format";
    private static final String TIMELINE = "floorwatch.timeline";
    private static final Pattern PLACE = Pattern.compile("(\\d{1,9}) (true|false) (\\d{1,9})");
    private static final String EVENT = FORMAT + " event ";
    private static final String BATCH = "3 events";
    private static final Pattern VERSIONED = Pattern.compile("\\d+ \\w+( .*)?");

    private final Headers headers;
    private final String text;

    public JournalHeader(Headers headers) {
        this.headers = headers;
        this.text = text(NAME);
    }

    static void addEvent(Headers headers, String origin, long sentMillis) {
        headers.add(NAME, (EVENT + sentMillis + " " + origin).getBytes(UTF_8));
    }

    static void addBatch(Headers headers) {
        headers.add(NAME, BATCH.getBytes(UTF_8));
    }

    static void add(Headers headers, Kind kind) {
        headers.add(NAME, (FORMAT + " " + kind.name().toLowerCase(Locale.ROOT)).getBytes(UTF_8));
    }

    /** The usual place needs no header. */
    public static void add(Headers headers, Place place) {
        if (!place.equals(Place.USUAL)) {
            headers.add(TIMELINE, (place.timeline() + " " + place.behind() + " " + place.absorbs()).getBytes(UTF_8));
        }
    }

    /** The timeline that the sequencer gave the entry. */
    public static Place placeIn(Headers headers) {
        Header header = headers.lastHeader(TIMELINE);
        Matcher parts =
                header == null || header.value() == null ? null : PLACE.matcher(new String(header.value(), UTF_8));
        return parts == null || !parts.matches()
                ? Place.USUAL
                : new Place(
                        Integer.parseInt(parts.group(1)),
                        Boolean.parseBoolean(parts.group(2)),
                        Integer.parseInt(parts.group(3)));
    }

    public Kind kind() {
        if (text.startsWith(EVENT)) {
            return Kind.EVENT;
        }
        return switch (text) {
            case "1 event" -> Kind.EVENT;
            case BATCH -> Kind.EVENTS;
            case "1 pulse", "2 pulse" -> Kind.PULSE;
            case "2 pause" -> Kind.PAUSE;
            case "2 reach" -> Kind.REACH;
            case "1 rules", "2 rules" -> Kind.RULES;
            default -> VERSIONED.matcher(text).matches() ? Kind.LATER : Kind.NONE;
        };
    }

    /** Where the entry's event came from; empty for any other entry. */
    public String origin() {
        return text.startsWith(EVENT)
                ? text.substring(text.indexOf(' ', EVENT.length()) + 1)
                : text("floorwatch.origin");
    }

    /** When the entry's event reached its input topic, in milliseconds since 1970; -1 for any other entry. */
    public long sentMillis() {
        try {
            if (text.startsWith(EVENT)) {
                return Long.parseLong(
                        text, EVENT.length(), Math.max(EVENT.length(), text.indexOf(' ', EVENT.length())), 10);
            }
            String sent = text("floorwatch.sent");
            return sent.isEmpty() ? -1 : Long.parseLong(sent);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    @Override
    public String toString() {
        return text;
    }

    private String text(String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
    }
}
