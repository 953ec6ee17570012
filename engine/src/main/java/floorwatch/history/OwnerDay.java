package floorwatch.history;

import static floorwatch.history.Packing.decimal;
import static floorwatch.history.Packing.write;

import floorwatch.event.BinaryReader;
import floorwatch.event.BinaryWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One owner's rows of one day. Once the day is over they are packed to some fifteen bytes each, exactly; the packing is part of the
 * checkpoint's format.
 */
public final class OwnerDay {
    private static final byte[] NOTHING = {};

    private final long day;
    private byte[] packed;
    private @Nullable Map<Integer, DayRow> open;

    /** The day counts from 1970. */
    public OwnerDay(long day, byte[] packed) {
        this.day = day;
        this.packed = packed;
    }

    OwnerDay(long day) {
        this(day, NOTHING);
    }

    public long day() {
        return day;
    }

    public byte[] bytes() {
        if (open == null) {
            return packed;
        }
        BinaryWriter out = new BinaryWriter();
        for (DayRow row : open.values()) {
            out.whole(row.security()).whole(row.fills());
            Stream.of(row.bought(), row.sold(), row.boughtValue(), row.soldValue())
                    .forEach(number -> write(out, number));
        }
        return out.take();
    }

    void pack() {
        packed = bytes();
        open = null;
    }

    void add(DayRow change) {
        if (open == null) {
            Map<Integer, DayRow> rows = new LinkedHashMap<>();
            forEach(security -> true, row -> rows.put(row.security(), row));
            open = rows;
            packed = NOTHING;
        }
        open.merge(change.security(), change, (old, more) -> old.fills() + more.fills() == 0 ? null : old.plus(more));
    }

    void forEach(IntPredicate wanted, Consumer<DayRow> action) {
        if (open != null) {
            open.values().stream().filter(row -> wanted.test(row.security())).forEach(action);
            return;
        }
        for (BinaryReader in = new BinaryReader(packed); in.hasMore(); ) {
            DayRow row = new DayRow((int) in.whole(), in.whole(), decimal(in), decimal(in), decimal(in), decimal(in));
            if (wanted.test(row.security())) {
                action.accept(row);
            }
        }
    }
}
