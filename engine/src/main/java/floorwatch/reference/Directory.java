package floorwatch.reference;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The reference data that concerns every root: markets and participants. A later declaration replaces an earlier. */
public final class Directory {
    private final Map<String, Market> markets = new HashMap<>();
    private final Map<String, Event> declarations = new TreeMap<>();
    private final Map<String, Event> ofMarkets = new HashMap<>();
    private final Map<String, Event> participants = new HashMap<>();
    private final Map<String, String> owners = new HashMap<>();
    private final Set<String> omnibus = new HashSet<>();
    private final OwnerNames ofMembers = new OwnerNames(member -> "member " + member);
    private final OwnerNames ofAccounts = new OwnerNames(account -> owners.getOrDefault(account, "account " + account));
    private final Map<String, Map<ZoneId, Market>> inZones = new HashMap<>();

    /** Notices that name no market are those of the US deadlines, whose calendar is New York's. */
    private final Market nowhere = Market.of(null, null, ZoneId.of("America/New_York"));

    private long participantsDeclared;

    /** Takes a {@code market} or {@code participant} event. */
    public void declare(Event event) {
        if (event.type() == EventType.MARKET) {
            if (event.supersedes(ofMarkets.get(event.text(Field.MARKET)))) {
                ofMarkets.put(event.text(Field.MARKET), event);
                markets.put(event.text(Field.MARKET), Market.of(event.text(Field.MARKET), event, null));
                inZones.remove(event.text(Field.MARKET));
                declarations.put("market " + event.text(Field.MARKET), event);
            }
        } else {
            String member = event.text(Field.MEMBER);
            Event earlier = participants.put(member, event);
            event.names(Field.ACCOUNTS).forEach(ofAccounts::forget);
            if (earlier != null && !earlier.names(Field.ACCOUNTS).isEmpty()) {
                earlier.names(Field.ACCOUNTS).forEach(ofAccounts::forget);
                owners.clear();
                participants.values().forEach(this::claimAccounts);
            } else {
                claimAccounts(event);
            }
            if (event.has(Field.OMNIBUS) || (earlier != null && earlier.has(Field.OMNIBUS))) {
                omnibus.clear();
                participants
                        .values()
                        .forEach(one -> omnibus.addAll(
                                one.get(Field.OMNIBUS) instanceof Boolean all
                                        ? (all ? one.names(Field.ACCOUNTS) : List.of())
                                        : one.names(Field.OMNIBUS)));
            }
            declarations.put("participant " + member, event);
            participantsDeclared++;
        }
    }

    public Market market(@Nullable String name) {
        Market known = name == null ? nowhere : markets.get(name);
        return known != null ? known : markets.computeIfAbsent(name, first -> Market.of(first, null, null));
    }

    /** A market that names no zone, in the one that something else has shown. */
    public Market inZone(Market unzoned, ZoneId zone) {
        Map<ZoneId, Market> known = inZones.computeIfAbsent(requireNonNull(unzoned.name()), unused -> new HashMap<>(2));
        Market found = known.get(zone);
        if (found == null) {
            found = Market.of(unzoned.name(), declaration(unzoned.name()), zone);
            known.put(zone, found);
        }
        return found;
    }

    public boolean isDeclared(String market) {
        return ofMarkets.containsKey(market);
    }

    public @Nullable Event declaration(@Nullable String market) {
        return ofMarkets.get(market);
    }

    public @Nullable Event participant(@Nullable String member) {
        return participants.get(member);
    }

    /** Nobody's owner changes while this count stays the same. */
    public long participantsDeclared() {
        return participantsDeclared;
    }

    /** Who is behind an account, or behind a member that names none, in words. An omnibus account is nobody's. */
    public @Nullable String owner(@Nullable String member, @Nullable String account) {
        if (!omnibus.isEmpty() && omnibus.contains(account)) {
            return null;
        }
        return account != null ? ofAccounts.of(account) : member != null ? ofMembers.of(member) : null;
    }

    /** Of two members that claim an account, the first by name has it, whichever was declared first. */
    private void claimAccounts(Event participant) {
        String owner = "the owner of the accounts of " + participant.text(Field.MEMBER);
        participant
                .names(Field.ACCOUNTS)
                .forEach(account ->
                        owners.merge(account, owner, (one, other) -> one.compareTo(other) <= 0 ? one : other));
    }

    /** The events in force, from which the directory can be made again. */
    public Collection<Event> declarations() {
        return Collections.unmodifiableCollection(declarations.values());
    }
}
