package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that a rule asked to have remembered. Unlike other facts it stays, until it is forgotten or its time is up.
 * A rule sees only the memos of its fact's root, or in the trader stage of its owner, and those that have no root.
 */
public final class Memo {
    private final World world;
    private final StoredMemo stored;

    public Memo(World world, StoredMemo stored) {
        this.world = world;
        this.stored = stored;
    }

    /** The kind that the rule gave it. */
    public String kind() {
        return stored.subject().kind();
    }

    /** When it was made. */
    public Instant time() {
        return Times.instant(stored.time());
    }

    /** The market. */
    public @Nullable String market() {
        return stored.subject().market();
    }

    /** The symbol. */
    public @Nullable String symbol() {
        return stored.subject().symbol();
    }

    /** The root; null for a memo that every root can see. */
    public @Nullable String underlying() {
        return world.isOfTraders() ? stored.about() : world.root(home()).names().root();
    }

    /** Who is behind its member and account. */
    public @Nullable String owner() {
        return world.isOfTraders() ? Scope.ownerOf(home()) : world.directory().owner(member(), account());
    }

    /** Whether one rule can see both memos. A pattern asks this by itself. */
    public boolean isWith(Memo other) {
        return home() == null || other.home() == null || Objects.equals(home(), other.home());
    }

    /** Fails if its root's memos of these kinds, one on a line, have too many combinations. A pattern asks this by itself. */
    public boolean hasRoomAmong(String kinds) {
        world.memos().requireFewCombinations(home(), kinds);
        return true;
    }

    /** The member. */
    public @Nullable String member() {
        return stored.subject().member();
    }

    /** The account. */
    public @Nullable String account() {
        return stored.subject().account();
    }

    /** The order's id or the notice's ref. */
    public @Nullable String ref() {
        return stored.subject().ref();
    }

    /** The values that the rule put in it. */
    public Map<String, Object> values() {
        return stored.values();
    }

    /** One of its values, if that is a number. */
    public @Nullable BigDecimal amount(String name) {
        return stored.values().get(name) instanceof Number number ? Arithmetic.decimal(number) : null;
    }

    /** One of its values, as text. */
    public @Nullable String word(String name) {
        return Objects.toString(stored.values().get(name), null);
    }

    /** Whether one of its values is a list that has this item. */
    public boolean lists(String name, @Nullable String item) {
        return item != null && stored.values().get(name) instanceof List<?> items && items.contains(item);
    }

    /** Gives one of its values a new amount. It is kept for as long as it would have been. */
    public void change(String name, Object amount) {
        Map<String, Object> values = new LinkedHashMap<>(stored.values());
        values.put(requireNonNull(name), Values.tidy(Arithmetic.decimal(amount)));
        world.memos().requireRoom(stored.subject(), values, null);
        forget();
        world.outbox().hold(() -> world.memos().keepAgain(stored, stored.until(), Collections.unmodifiableMap(values)));
    }

    /** Forgets it, so that it never becomes Due. */
    public void forget() {
        world.outbox().hold(() -> world.memos().forget(stored));
    }

    @Nullable
    String home() {
        return stored.subject().underlying();
    }

    boolean isAboutOrder() {
        return stored.isAboutOrder();
    }

    Event event() {
        return stored.event();
    }
}
