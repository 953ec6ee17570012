package floorwatch.migration.journal;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.formats.fix.FixRouting;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.formats.json.JsonReader;
import floorwatch.migration.events.StoredEvents;
import floorwatch.state.Timelines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Opens the journal records of formats 1 to 3. Each was one JSON object, or in format 3 a list of events with an index in a header. Their events were dealt by their {@code underlying}, or else by their symbol up to its first space,
 * and stay in those roots.
 */
public final class EarlierEntries {
    private static final Pattern HEADER =
            Pattern.compile("1 (event|pulse|rules)|2 (event .*|pulse|pause|reach|rules)|3 events");

    private static final Pattern PLACE = Pattern.compile("(\\d{1,9}) (true|false) (\\d{1,9})");
    private static final String INDEX = "floorwatch.events";
    private static final int BEFORE_EVENTS = "{\"type\":\"events\",\"events\":[".length();

    private EarlierEntries() {}

    public static boolean isHeader(String text) {
        return HEADER.matcher(text).matches();
    }

    /** How many entries a record with these headers holds. */
    public static int size(UnaryOperator<String> headers) {
        return (int) Math.max(1, headers.apply(INDEX).lines().count());
    }

    /** For any record but one of rules. Throws {@link BadEventException}. */
    public static List<JournalEntry> read(String header, UnaryOperator<String> headers, byte[] value) {
        List<JournalEntry> entries = new ArrayList<>();
        Matcher place = PLACE.matcher(headers.apply("floorwatch.timeline"));
        if (place.matches()) {
            entries.add(new JournalEntry.OfPlace(new Timelines.Place(
                    Integer.parseInt(place.group(1)),
                    Boolean.parseBoolean(place.group(2)),
                    Integer.parseInt(place.group(3)))));
        }
        try {
            switch (header) {
                case "1 event" ->
                    entries.add(entry(value, headers.apply("floorwatch.sent"), headers.apply("floorwatch.origin")));
                case "1 pulse", "2 pulse" -> entries.add(new JournalEntry.OfPulse(StoredEvents.of(eventIn(value))));
                case "2 pause" -> entries.add(new JournalEntry.OfPause());
                case "2 reach" ->
                    entries.add(new JournalEntry.OfWatermark(Times.nanos(Times.parse(
                                    "time",
                                    String.valueOf(JsonReader.object(value).get("time")))
                            .toInstant())));
                case "3 events" -> {
                    int at = BEFORE_EVENTS;
                    for (String line : headers.apply(INDEX).lines().toList()) {
                        String[] parts = line.split(" ", 3);
                        int length = Objects.checkIndex(Integer.parseInt(parts[0]), value.length - at);
                        entries.add(entry(Arrays.copyOfRange(value, at, at + length), parts[1], parts[2]));
                        at += length + 1;
                    }
                }
                default -> {
                    String[] parts = header.split(" ", 4);
                    entries.add(entry(value, parts[2], parts[3]));
                }
            }
        } catch (IndexOutOfBoundsException | NumberFormatException e) {
            throw new BadEventException(
                    "the record's headers do not fit it: only the sequencer may write to the journal");
        }
        return entries;
    }

    /** One bad event does not take the others of its record with it. */
    private static JournalEntry entry(byte[] json, String sentMillis, String origin) {
        try {
            return new JournalEntry.OfEvent(
                    event(json), JournalEntry.Origin.named(origin), NumberUtils.toLong(sentMillis, -1));
        } catch (BadEventException e) {
            return new JournalEntry.OfFault(e.reason(), json, origin);
        }
    }

    @SuppressWarnings("unchecked")
    private static Map<String, ?> eventIn(byte[] pulse) {
        return JsonReader.object(pulse).get("event") instanceof Map<?, ?> fields ? (Map<String, ?>) fields : Map.of();
    }

    private static Event event(byte[] json) {
        Event event = stored(json);
        String underlying = event.optionalText(Field.UNDERLYING);
        String symbol = event.optionalText(Field.SYMBOL);
        String root = underlying != null || symbol == null ? underlying : rootOf(symbol);
        return root == null ? event : (FixRouting.isWrapped(event) ? withItsSymbols(event, root) : event).inRoot(root);
    }

    /** A FIX notice was for the parts of its message that were in its root. */
    private static Event withItsSymbols(Event notice, String root) {
        Map<String, Object> fields = notice.fields();
        fields.put(
                FixRouting.SYMBOLS,
                FixRouting.namesIn(notice).stream()
                        .filter(name -> rootOf(name).equals(root))
                        .toList());
        return StoredEvents.of(fields);
    }

    /** For an event that some release has accepted, wherever it is kept. */
    public static Event stored(byte[] json) {
        try {
            return JsonReader.event(json);
        } catch (BadEventException misfit) {
            return StoredEvents.of(JsonReader.object(json));
        }
    }

    /** The root that those releases read in a symbol. */
    public static String rootOf(String symbol) {
        int space = symbol.indexOf(' ');
        return space < 0 ? symbol : symbol.substring(0, space);
    }
}
