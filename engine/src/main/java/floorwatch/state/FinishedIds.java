package floorwatch.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The ids of the last orders to have ended, so that a cancel which lost a race is not taken for a feed's fault. */
public final class FinishedIds {
    private static final int MOST = 128;

    /** No id starts with a space, so this cannot be mistaken for a part of one. */
    private static final String COMPLEX = " complex ";

    /** A ring. Most ids that are asked about are not here, and their hashes tell that with no look at any. */
    private String[] ids = {};

    private int[] hashes = {};
    private long count;

    public void add(String id) {
        if (count == ids.length && count < MOST) {
            ids = Arrays.copyOf(ids, Math.max(2, 2 * ids.length));
            hashes = Arrays.copyOf(hashes, ids.length);
        }
        int place = (int) (count++ % MOST);
        ids[place] = id;
        hashes[place] = id.hashCode();
    }

    public void addComplex(String id) {
        add(COMPLEX + id);
    }

    public boolean has(String id) {
        return contains(id) || hasComplex(id);
    }

    public boolean hasComplex(@Nullable String id) {
        return id != null && contains(COMPLEX + id);
    }

    /** Oldest first. */
    public List<String> ids() {
        return LongStream.range(Math.max(0, count - MOST), count)
                .mapToObj(number -> ids[(int) (number % MOST)])
                .toList();
    }

    private boolean contains(String id) {
        int hash = id.hashCode();
        for (int place = 0; place < hashes.length; place++) {
            if (hashes[place] == hash && id.equals(ids[place])) {
                return true;
            }
        }
        return false;
    }
}
