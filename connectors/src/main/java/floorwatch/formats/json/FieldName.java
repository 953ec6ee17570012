package floorwatch.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The name of an event's field, as JSON writes it. A producer writes each type's fields in one order, so a name remembers which
 * came after it last time, and the next can be recognised by two comparisons. Any thread may use it: a stale guess only misses.
 */
@SuppressWarnings("EnumOrdinal") // an index in memory, never stored
final class FieldName {
    static final FieldName START = new FieldName("", null);
    static final FieldName TYPE = new FieldName("type", null);
    static final FieldName TIME = new FieldName("time", null);

    private static final int LONGEST_GUESS = 2 * Long.BYTES;
    private static final Map<String, FieldName> BY_LABEL = new HashMap<>(Map.of("type", TYPE, "time", TIME));

    static {
        // A label that two fields share stands for the one that more types have. The general parser reads the other.
        List<Field> uses = new ArrayList<>();
        List.of(EventType.values()).forEach(type -> uses.addAll(type.fields()));
        List<Field> fields = new ArrayList<>(new TreeSet<>(uses));
        fields.sort(Comparator.comparingInt(field -> Collections.frequency(uses, field)));
        fields.forEach(field -> BY_LABEL.put(field.label(), new FieldName(field.label(), field)));
    }

    final @Nullable Field field;

    /** Whether its values seldom repeat, as ids do. */
    final boolean unique;

    /** With its quotes and its colon. */
    final int length;

    private final long head;
    private final long tail;

    private final @Nullable FieldName[] successors = new FieldName[EventType.values().length + 1];

    private FieldName(String label, @Nullable Field field) {
        this.field = field;
        this.unique = field == Field.ID || field == Field.MAKER || field == Field.TAKER || field == Field.MATCH;
        byte[] written = ('"' + label + "\":").getBytes(UTF_8);
        length = written.length;
        head = Bytes.word(Arrays.copyOf(written, LONGEST_GUESS), 0, Long.BYTES);
        tail = Bytes.word(Arrays.copyOf(written, LONGEST_GUESS), Long.BYTES, Long.BYTES);
    }

    static @Nullable FieldName labelled(String label) {
        return BY_LABEL.get(label);
    }

    /** The name that followed this one last time, if the bytes spell it again. The type is null until it has been read. */
    @Nullable
    FieldName successorAt(@Nullable EventType type, byte[] bytes, int at, int end) {
        FieldName guess = successors[type == null ? 0 : type.ordinal() + 1];
        if (guess == null || at + guess.length > end || Bytes.word(bytes, at, guess.length) != guess.head) {
            return null;
        }
        int rest = guess.length - Long.BYTES;
        return rest <= 0 || Bytes.word(bytes, at + Long.BYTES, rest) == guess.tail ? guess : null;
    }

    void wasFollowedBy(@Nullable EventType type, FieldName next) {
        if (next.length <= LONGEST_GUESS) {
            successors[type == null ? 0 : type.ordinal() + 1] = next;
        }
    }
}
