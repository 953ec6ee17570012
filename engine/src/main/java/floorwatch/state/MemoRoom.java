package floorwatch.state;

import floorwatch.guard.LimitException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How many memos of each kind one root has, and the room that they take. A memo takes one place, and another for each 1,000 characters. */
final class MemoRoom {
    /** Stands for every kind. */
    static final String ANY = "";

    /** For a root that has none. Nothing is counted in it. */
    static final MemoRoom EMPTY = new MemoRoom();

    private static final long MOST_OF_A_KIND = 250_000;
    private static final long MOST_IN_ALL = 1_000_000;
    private static final int CHARACTERS_IN_A_PLACE = 1000;

    private static final class Taken {
        private long memos;
        private long places;

        void add(int more, long each) {
            memos += more;
            places += more * each;
        }
    }

    private final Map<String, Taken> byKind = new HashMap<>();
    private final Taken all = new Taken();

    /** Takes 1 for a memo that is kept, and -1 for one that is forgotten. */
    void count(StoredMemo memo, int more) {
        long places = places(memo.subject(), memo.values());
        Taken kind = byKind.computeIfAbsent(memo.subject().kind(), unused -> new Taken());
        kind.add(more, places);
        all.add(more, places);
        if (kind.memos == 0) {
            byKind.remove(memo.subject().kind());
        }
    }

    long memos(String kind) {
        Taken taken = kind.equals(ANY) ? all : byKind.get(kind);
        return taken == null ? 0 : taken.memos;
    }

    /** Throws {@link LimitException} unless a memo fits, in the place of another if one is given. */
    void require(StoredMemo.Subject subject, Map<String, Object> values, @Nullable StoredMemo replaced) {
        long more = places(subject, values) - (replaced == null ? 0 : places(replaced.subject(), replaced.values()));
        if (more > 0) {
            Taken kind = byKind.get(subject.kind());
            LimitException.check(
                    more + (kind == null ? 0 : kind.places),
                    MOST_OF_A_KIND,
                    "its root has room for no more than %,d memos of one kind");
            LimitException.check(more + all.places, MOST_IN_ALL, "its root has room for no more than %,d memos");
        }
    }

    private static long places(StoredMemo.Subject subject, Map<String, Object> values) {
        long characters = subject.kind().length()
                + ValueSizes.of(subject.member())
                + ValueSizes.of(subject.account())
                + ValueSizes.of(subject.ref())
                + (values.isEmpty() ? 0 : ValueSizes.of(values));
        return 1 + characters / CHARACTERS_IN_A_PLACE;
    }
}
