package floorwatch.migration.journal;

import floorwatch.formats.fix.FixRecords;
import floorwatch.formats.fix.FixRouting;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.state.Era;
import java.io.IOException;
import java.util.function.Supplier;

/** Translates the FIX messages that earlier releases journaled as they came. Their order chains stood beside each partition's checkpoint. */
public final class EarlierChains {
    private FixRecords chains;

    public EarlierChains() {
        chains = new FixRecords();
    }

    public EarlierChains(byte[] saved) throws IOException {
        chains = new FixRecords(saved);
    }

    /** The entry as today's sequencer would have written it. */
    public JournalEntry.OfEvent translated(JournalEntry.OfEvent entry) {
        return entry.fix() != null || !FixRouting.isWrapped(entry.event())
                ? entry
                : new JournalEntry.OfEvent(
                        entry.event(), entry.origin(), entry.sentMillis(), chains.translate(entry.event()));
    }

    /** A release's sequencer writes from here on. Any but the first has taken the chains over. */
    public void turnTo(long release) {
        chains = release == Era.FIRST_RELEASE ? chains : new FixRecords();
    }

    /** As {@link FixRecords#save}. */
    public Supplier<byte[]> save() {
        return chains.save();
    }
}
