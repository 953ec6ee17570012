package floorwatch.formats.fix;

import floorwatch.event.Fields;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has been seen on the last two dates that had any trading, at eight bytes for each thing. */
final class Fingerprints {
    private Table earlier = new Table();
    private Table current = new Table();
    private long date;

    /** The same on every machine, since checkpoints hold it. Never 0. */
    static long of(@Nullable Object... parts) {
        long hash = 0x9e3779b97f4a7c15L;
        for (Object part : parts) {
            String text = part == null ? "" : part.toString();
            for (int i = 0; i <= text.length(); i++) {
                hash = (hash ^ (i < text.length() ? text.charAt(i) : 1 << Character.SIZE)) * 0xff51afd7ed558ccdL;
                hash ^= hash >>> 32;
            }
        }
        return hash == 0 ? 1 : hash;
    }

    /** Whether the date, in days since 1970, is later than any before. */
    boolean turnTo(long day) {
        if (day <= date) {
            return false;
        }
        earlier = current;
        current = new Table();
        date = day;
        return true;
    }

    boolean has(long print) {
        return current.has(print) || earlier.has(print);
    }

    void add(long print) {
        current.add(print);
    }

    /** As they now are, for a checkpoint to save later. Nothing is added to the earlier date's, so those are shared. */
    Fingerprints copy() {
        Fingerprints copy = new Fingerprints();
        copy.date = date;
        copy.earlier = earlier;
        copy.current.slots = current.slots.clone();
        copy.current.size = current.size;
        return copy;
    }

    Map<String, Object> save() {
        return new Fields()
                .with("date", date)
                .with("earlier", earlier.save())
                .with("current", current.save())
                .map();
    }

    void restore(Saved saved) {
        date = saved.whole("date");
        saved.texts("earlier").forEach(earlier::restore);
        saved.texts("current").forEach(current::restore);
    }

    /** Open addressing, with 0 for an empty slot. */
    private static final class Table {
        private static final int PRINTS_IN_A_PIECE = 8192;

        private long[] slots = new long[8];
        private int size;

        boolean has(long print) {
            return slots[slotOf(print)] != 0;
        }

        void add(long print) {
            int slot = slotOf(print);
            size += slots[slot] == 0 ? 1 : 0;
            slots[slot] = print;
            if (size > slots.length / 4 * 3) {
                long[] old = slots;
                slots = new long[2 * old.length];
                Arrays.stream(old).filter(kept -> kept != 0).forEach(kept -> slots[slotOf(kept)] = kept);
            }
        }

        /** In pieces, since a JSON reader limits the length of a string. */
        List<String> save() {
            long[] prints =
                    Arrays.stream(slots).filter(print -> print != 0).sorted().toArray();
            List<String> pieces = new ArrayList<>();
            for (int from = 0; from < prints.length; from += PRINTS_IN_A_PIECE) {
                int count = Math.min(PRINTS_IN_A_PIECE, prints.length - from);
                byte[] bytes = new byte[count * Long.BYTES];
                ByteBuffer.wrap(bytes).asLongBuffer().put(prints, from, count);
                pieces.add(Base64.getEncoder().encodeToString(bytes));
            }
            return pieces;
        }

        void restore(String piece) {
            LongBuffer prints =
                    ByteBuffer.wrap(Base64.getDecoder().decode(piece)).asLongBuffer();
            while (prints.hasRemaining()) {
                add(prints.get());
            }
        }

        private int slotOf(long print) {
            int slot = (int) print & (slots.length - 1);
            while (slots[slot] != 0 && slots[slot] != print) {
                slot = (slot + 1) & (slots.length - 1);
            }
            return slot;
        }
    }
}
