package floorwatch.formats.journal;

import floorwatch.event.BadEventException;
import floorwatch.event.BinaryReader;
import floorwatch.event.BinaryWriter;
import floorwatch.event.Event;
import floorwatch.formats.fix.FixRecords.Translated;
import floorwatch.formats.journal.JournalEntry.OfEvent;
import floorwatch.formats.journal.JournalEntry.OfPause;
import floorwatch.formats.journal.JournalEntry.OfPlace;
import floorwatch.formats.journal.JournalEntry.OfPulse;
import floorwatch.formats.journal.JournalEntry.OfWatermark;
import floorwatch.formats.journal.JournalEntry.Origin;
import floorwatch.state.Timelines.Place;
import java.util.ArrayList;
import java.util.List;

/** Gathers entries that follow each other on one partition into one value. Each is its kind's number and then its parts, as a {@link BinaryWriter} writes them. */
public final class EntryBatch {
    /** About a thousand events. With the largest that an input may have on top, it is within any broker's record limit. */
    private static final int FULL_AT = 32_000;

    private static final int EVENT = 1;
    private static final int FIX = 2;
    private static final int PULSE = 3;
    private static final int PAUSE = 4;
    private static final int WATERMARK = 5;
    private static final int PLACE = 6;

    private final BinaryWriter out = new BinaryWriter();
    private Place place = Place.USUAL;
    private long lastSent;
    private int entries;

    /** Rules and faults have no place in a batch. */
    public EntryBatch add(JournalEntry entry, Place at) {
        if (!at.equals(place)) {
            place = at;
            begin(PLACE).count(at.timeline()).flag(at.behind()).count(at.absorbs());
        }
        if (entry instanceof OfEvent one) {
            Translated fix = one.fix();
            begin(fix == null ? EVENT : FIX).event(one.event());
            out.name(one.origin().name()).whole(one.origin().offset()).whole(one.sentMillis() - lastSent);
            lastSent = one.sentMillis();
            if (fix != null) {
                out.events(fix.events()).name(fix.refusal());
            }
        } else if (entry instanceof OfPulse pulse) {
            begin(PULSE).event(pulse.event());
        } else if (entry instanceof OfWatermark watermark) {
            begin(WATERMARK).time(watermark.time());
        } else if (entry instanceof OfPause) {
            begin(PAUSE);
        } else {
            throw new IllegalArgumentException("a batch cannot hold " + entry);
        }
        return this;
    }

    public int entries() {
        return entries;
    }

    public boolean isFull() {
        return out.size() >= FULL_AT;
    }

    /** What has been added since the last call. */
    public byte[] take() {
        place = Place.USUAL;
        lastSent = 0;
        entries = 0;
        return out.take();
    }

    /** Throws {@link BadEventException} if the value is damaged. */
    public static List<JournalEntry> read(byte[] value) {
        return BinaryReader.read(value, in -> {
            List<JournalEntry> entries = new ArrayList<>();
            long sent = 0;
            while (in.hasMore()) {
                int kind = (int) in.count();
                switch (kind) {
                    case EVENT, FIX -> {
                        Event event = in.event();
                        Origin origin = new Origin(in.name(), in.whole());
                        sent += in.whole();
                        Translated fix = kind == FIX ? new Translated(in.events(), in.optionalName()) : null;
                        entries.add(new OfEvent(event, origin, sent, fix));
                    }
                    case PULSE -> entries.add(new OfPulse(in.event()));
                    case PAUSE -> entries.add(new OfPause());
                    case WATERMARK -> entries.add(new OfWatermark(in.time()));
                    case PLACE -> entries.add(new OfPlace(new Place((int) in.count(), in.flag(), (int) in.count())));
                    default -> throw new IllegalArgumentException();
                }
            }
            return entries;
        });
    }

    private BinaryWriter begin(int kind) {
        entries++;
        return out.count(kind);
    }
}
