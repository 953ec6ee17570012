package floorwatch.state;

import floorwatch.guard.LimitException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps and forgets memos, and lists the changes that the rule sessions have yet to follow. */
public final class MemoStore {
    /** A memo that has been kept, or forgotten. */
    public record Change(StoredMemo memo, boolean kept) {}

    private record Address(
            @Nullable String underlying,
            String kind,
            @Nullable String market,
            @Nullable String symbol,
            @Nullable String ref) {
        Address(StoredMemo.Subject subject) {
            this(subject.underlying(), subject.kind(), subject.market(), subject.symbol(), subject.ref());
        }

        /** A record's own two methods cost several times as much, and rules ask on most messages. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Address that
                    && kind.equals(that.kind)
                    && Objects.equals(ref, that.ref)
                    && Objects.equals(symbol, that.symbol)
                    && Objects.equals(market, that.market)
                    && Objects.equals(underlying, that.underlying);
        }

        @Override
        public int hashCode() {
            return (((kind.hashCode() * 31 + Objects.hashCode(ref)) * 31 + Objects.hashCode(symbol)) * 31
                                    + Objects.hashCode(market))
                            * 31
                    + Objects.hashCode(underlying);
        }
    }

    private static final long MOST_COMBINATIONS = 250_000;

    private final World world;
    private final Map<Address, Integer> countByAddress = new HashMap<>();
    private final Map<StoredMemo.Subject, StoredMemo> replaceable = new HashMap<>();
    private final Map<String, Integer> countByKind = new HashMap<>();
    private final Map<@Nullable String, MemoRoom> rooms = new HashMap<>();

    /** By root and then by kinds, what {@link #requireFewCombinations} has answered. */
    private final Map<@Nullable String, Map<String, Boolean>> crowded = new HashMap<>();

    private final Deque<Change> changes = new ArrayDeque<>();

    MemoStore(World world) {
        this.world = world;
    }

    public void keep(StoredMemo memo) {
        restore(memo);
        changes.add(new Change(memo, true));
        if (memo.until() != Long.MAX_VALUE) {
            memo.start(world.timers(), memo.until());
        }
    }

    /** Keeps a memo that has been forgotten once more, as the newest. */
    public void keepAgain(StoredMemo memo, long until, Map<String, Object> values) {
        keep(memo.with(memo.subject(), until, values, world.nextNumber()));
    }

    /** Throws {@link LimitException} unless such a memo fits in its root, in the place of another if one is given. */
    public void requireRoom(StoredMemo.Subject subject, Map<String, Object> values, @Nullable StoredMemo replaced) {
        room(subject.underlying()).require(subject, values, replaced);
    }

    /** Throws {@link LimitException} if a root's memos of these kinds, one on a line, can be combined in too many ways. */
    public void requireFewCombinations(@Nullable String root, String kinds) {
        boolean many = isCrowded(root, kinds);
        crowded.computeIfAbsent(root, unused -> new HashMap<>()).put(kinds, many);
        if (many) {
            throw new LimitException(
                    "the memos that stand before its event make more than %,d combinations; put the event's pattern first",
                    MOST_COMBINATIONS);
        }
    }

    /** Whether keeping or forgetting this memo has changed an answer of {@link #requireFewCombinations}, so that no session's is sound. */
    public boolean hasTipped(StoredMemo memo) {
        String home = memo.subject().underlying();
        boolean tipped = !crowded.isEmpty()
                && (home == null ? crowded.keySet().stream() : Stream.of(home))
                        .anyMatch(root -> crowded.getOrDefault(root, Map.of()).entrySet().stream()
                                .anyMatch(answer -> answer.getValue() != isCrowded(root, answer.getKey())));
        if (tipped) {
            crowded.clear();
        }
        return tipped;
    }

    /** Takes a memo from a checkpoint. Its timer is started apart, in the order of all timers. */
    public void restore(StoredMemo memo) {
        StoredMemo replaced = memo.isReplacing() ? replaceable.get(memo.subject()) : null;
        if (replaced != null) {
            forget(replaced);
        }
        if (memo.isReplacing()) {
            replaceable.put(memo.subject(), memo);
        }
        world.root(memo.subject().underlying()).memos().add(memo);
        count(memo, 1);
    }

    /** Whether there is a memo of this kind and ref in the scope's market and symbol. */
    public boolean has(Scope scope, String kind, @Nullable String ref) {
        return countByKind.containsKey(kind)
                && countByAddress.containsKey(
                        new Address(scope.root().name(), kind, scope.marketName(), scope.symbol(), ref));
    }

    /** Whether a rule in the root can see a memo of each of these kinds. */
    public boolean hasEach(Root root, List<String> kinds) {
        for (String kind : kinds) {
            if (!countByKind.containsKey(kind)
                    || room(root.name()).memos(kind) + room(null).memos(kind) == 0) {
                return false;
            }
        }
        return true;
    }

    /** The memo that replaces earlier ones under this subject, if there is one. */
    public @Nullable StoredMemo find(StoredMemo.Subject subject) {
        return replaceable.get(subject);
    }

    public void forget(StoredMemo memo) {
        if (world.root(memo.subject().underlying()).memos().remove(memo)) {
            count(memo, -1);
            if (memo.isReplacing()) {
                replaceable.remove(memo.subject(), memo);
            }
            memo.stop(world.timers());
            changes.add(new Change(memo, false));
        }
    }

    /** Has a root's memos follow a change of symbol, wherever one has the symbol: as its own, its ref or a value. */
    public void rename(Root root, String from, String to) {
        UnaryOperator<@Nullable String> renamed = name -> name == null ? null : RootNames.after(name, from, to);
        for (StoredMemo memo : List.copyOf(root.memos())) {
            StoredMemo.Subject old = memo.subject();
            StoredMemo.Subject subject = new StoredMemo.Subject(
                    old.underlying(),
                    old.kind(),
                    old.market(),
                    renamed.apply(old.symbol()),
                    old.member(),
                    old.account(),
                    memo.isAboutOrder() ? old.ref() : renamed.apply(old.ref()));
            Map<String, Object> values = new LinkedHashMap<>(memo.values());
            values.replaceAll((name, value) -> value instanceof String text ? RootNames.after(text, from, to) : value);
            forget(memo);
            keep(memo.with(subject, memo.until(), Collections.unmodifiableMap(values), memo.number())
                    .about(renamed.apply(memo.about())));
        }
    }

    public @Nullable Change nextChange() {
        return changes.poll();
    }

    private boolean isCrowded(@Nullable String root, String kinds) {
        long product = 1;
        for (String kind : kinds.split("\n", -1)) {
            long seen = room(root).memos(kind) + (root == null ? 0 : room(null).memos(kind));
            product = Math.min(MOST_COMBINATIONS + 1, product * Math.max(1, seen));
        }
        return product > MOST_COMBINATIONS;
    }

    private MemoRoom room(@Nullable String root) {
        return rooms.getOrDefault(root, MemoRoom.EMPTY);
    }

    private void count(StoredMemo memo, int more) {
        if (!memo.subject().kind().startsWith(StoredMemo.EPISODE)) {
            MemoRoom room = rooms.computeIfAbsent(memo.subject().underlying(), unused -> new MemoRoom());
            room.count(memo, more);
            if (room.memos(MemoRoom.ANY) == 0) {
                rooms.remove(memo.subject().underlying());
            }
        }
        countByKind.merge(memo.subject().kind(), more, MemoStore::sumUnlessNone);
        countByAddress.merge(new Address(memo.subject()), more, MemoStore::sumUnlessNone);
    }

    private static @Nullable Integer sumUnlessNone(Integer count, Integer more) {
        return count + more == 0 ? null : count + more;
    }
}
