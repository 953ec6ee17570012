package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A memo being put together. It starts with the fact's market, symbol, member, account and id or ref. Nothing is kept until you say for how long. */
public final class MemoDraft {
    private static final long MOST_RENEWALS = 10_000;

    private final Scope scope;
    private final String kind;
    private final Map<String, Object> values = new LinkedHashMap<>();
    private @Nullable String member;
    private @Nullable String account;
    private @Nullable String ref;
    private boolean replacing;

    MemoDraft(Scope scope, String kind, @Nullable String member, @Nullable String account, @Nullable String ref) {
        this.scope = scope;
        this.kind = requireNonNull(kind, "a memo needs a kind");
        this.member = member;
        this.account = account;
        this.ref = ref;
    }

    /** Sets the member. */
    public MemoDraft member(@Nullable String name) {
        member = name;
        return this;
    }

    /** Sets the account. */
    public MemoDraft account(@Nullable String name) {
        account = name;
        return this;
    }

    /** Sets the ref. */
    public MemoDraft ref(@Nullable String reference) {
        ref = reference;
        return this;
    }

    /** Adds a value. Times and durations are kept as text. */
    public MemoDraft value(String name, @Nullable Object value) {
        if (value != null) {
            values.put(requireNonNull(name), Sentences.plain(value, scope.zone()));
        }
        return this;
    }

    /** Makes it take the place of an earlier memo that was made this way and has the same kind, market, symbol, member, account and ref. */
    public MemoDraft replacingEarlier() {
        replacing = true;
        return this;
    }

    /** Keeps it this long; then it is Due. */
    public void during(Duration time) {
        keep(Times.plus(scope.time(), time));
    }

    /** Keeps it until this moment; then it is Due. A moment in the past makes it Due at once. */
    public void until(Instant time) {
        keep(Times.nanos(time));
    }

    /** Keeps it until a later one replaces it or a rule forgets it. */
    public void untilReplaced() {
        replacing = true;
        keep(Long.MAX_VALUE);
    }

    /** Memos that keep making each other would stop time from moving on, so only so many may between two events. */
    static long after(Scope scope, long until) {
        if (scope.isTimer() && scope.root().countRenewal() > MOST_RENEWALS) {
            throw new IllegalStateException("its memos keep renewing themselves with no event in between");
        }
        return Math.max(until, scope.time());
    }

    private void keep(long wanted) {
        long until = after(scope, wanted);
        World world = scope.world();
        StoredMemo.Subject subject = new StoredMemo.Subject(
                scope.root().name(), kind, scope.marketName(), scope.symbol(), member, account, ref);
        boolean aboutOrder = isAboutOrder();
        Map<String, Object> kept =
                values.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(values));
        world.memos().requireRoom(subject, kept, replacing ? world.memos().find(subject) : null);
        world.outbox().hold(() -> {
            StoredMemo memo =
                    new StoredMemo(subject, scope.time(), until, scope.event(), kept, replacing, world.nextNumber());
            world.memos().keep(memo.aboutOrder(aboutOrder).about(world.isOfTraders() ? scope.underlying() : null));
        });
    }

    private boolean isAboutOrder() {
        return ref != null
                && (StoredMemo.names(scope.event(), ref)
                        || (scope.hasSeries() && scope.series().book().find(ref) != null)
                        || (scope.hasListing()
                                && (scope.listing().complexOrders().containsKey(ref)
                                        || scope.listing().finished().has(ref))));
    }
}
