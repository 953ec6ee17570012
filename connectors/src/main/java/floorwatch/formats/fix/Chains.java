package floorwatch.formats.fix;

import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds an order by its session and ids. It holds the open orders and the latest that have ended. */
final class Chains {
    private static final long DAY_ORDERS_KEPT_SECONDS = 4 * 24 * 3600;
    private static final long LATEST_ACK_SECONDS = 60;

    private final int endedKept;
    private final Fingerprints seen;
    private final Map<String, Chain> byKey = new HashMap<>();
    private final Set<Chain> open = new LinkedHashSet<>();
    private final Set<Chain> ended = new LinkedHashSet<>();

    Chains(int endedKept, Fingerprints seen) {
        this.endedKept = endedKept;
        this.seen = seen;
    }

    /** However old the order is. */
    @Nullable
    Chain byClientId(String session, @Nullable String clientId) {
        return clientId == null ? null : byKey.get(session + "\n" + clientId);
    }

    @Nullable
    Chain byOrderId(String session, @Nullable String orderId) {
        return orderId == null ? null : byKey.get(session + "\n#" + orderId);
    }

    /** The open order whose events have this id. */
    @Nullable
    Chain holding(String market, String root, String id) {
        Chain chain = byKey.get(eventKey(market, root, id));
        return chain != null && chain.isOpen() ? chain : null;
    }

    /** The orders that were entered by the message with this sender and MsgSeqNum. */
    List<Chain> enteredBy(String session, String sender, String number) {
        List<Chain> chains = new ArrayList<>(1);
        for (Chain chain = byKey.get(numberKey(session, sender, number, 0));
                chain != null && (chains.isEmpty() || chain.entered == chains.get(0).entered);
                chain = byKey.get(numberKey(session, sender, number, chains.size()))) {
            chains.add(chain);
        }
        return chains;
    }

    /** Whether the order was sent by this session, and not only copied to it. */
    static boolean wasSentBy(String session, Chain chain) {
        List<String> numbers = select(chain.keys, key -> key.startsWith("\n@"));
        return chain.requested && numbers.stream().allMatch(key -> key.startsWith("\n@" + session + "\n"));
    }

    List<Chain> openIn(String session) {
        return select(open, chain -> matchesAny(chain.keys, key -> key.startsWith(session + "\n")));
    }

    /** The order that a report or a request is about. A drop copy may hold several firms' equal ClOrdIDs. */
    @Nullable
    Chain find(FixMessage message) {
        String session = message.session();
        String orderId = message.id(37);
        boolean isNew = message.isNew();
        Chain original = current(byClientId(session, message.get(41)), message);
        Chain named = current(byClientId(session, message.get(11)), message);
        named = named == null || (!message.isFromVenue() && original != null) ? original : named;
        if (named != null && (named.orderId == null || orderId == null || orderId.equals(named.orderId))) {
            return named;
        }
        Chain numbered = current(byOrderId(session, orderId), message);
        boolean ownId = numbered != null && (!isNew || message.is(11, "", numbered.firstClientId));
        if (numbered != null && ownId && agrees(numbered, message)) {
            return numbered;
        }
        if (named != null) {
            boolean renumbered = named.equals(original) && !message.code(41).equals(message.code(11));
            boolean mayGoOn = isNew ? named.requested && !named.acknowledged : named.isOpen() || !message.isTrade();
            return renumbered || (mayGoOn && agrees(named, message)) ? named : null;
        }
        return message.isFromVenue() ? copied(message) : null;
    }

    /** Whether it names an order that ended so long ago that only its fingerprint is left. */
    boolean isForgotten(FixMessage message) {
        String key = message.session() + (message.id(37) != null ? "\n#" + message.get(37) : "\n" + message.code(11));
        return seen.has(Fingerprints.of(key, message.time().toEpochSecond() / (24 * 3600)));
    }

    /** Makes the message's ids lead to the order. */
    void link(FixMessage message, Chain chain) {
        String session = message.session();
        String orderId = message.id(37);
        if (message.has(11)) {
            put(session + "\n" + message.get(11), chain);
            put("\n" + message.get(11), chain);
        }
        if (orderId != null) {
            chain.orderId = orderId;
            put(session + "\n#" + orderId, chain);
            put("\n#" + orderId, chain);
        }
        chain.lastHeard = Math.max(chain.lastHeard, message.time().toEpochSecond());
        file(chain);
    }

    /** Lets a reject find the order by the number of its message, in which it is at this place. */
    void number(FixMessage entry, int place, Chain chain) {
        if (entry.has(34)) {
            put(numberKey(entry.session(), entry.code(49), entry.code(34), place), chain);
        }
    }

    /** Takes note of whether the order is still open. */
    void file(Chain chain) {
        (chain.isOpen() ? ended : open).remove(chain);
        if ((chain.isOpen() ? open : ended).add(chain) && chain.isOpen()) {
            put(eventKey(chain.market, chain.root, chain.id), chain);
        }
        if (ended.size() > endedKept) {
            Chain oldest = ended.iterator().next();
            ended.remove(oldest);
            oldest.keys.forEach(byKey::remove);
            oldest.keys.removeIf(key -> key.startsWith("\n"));
            oldest.keys.forEach(key -> seen.add(List.of(key, oldest.lastHeard / (24 * 3600))));
        }
    }

    /** A log of one direction never shows an order's end. The engine keeps those that trade overnight, so they stay. */
    void forgetLapsed(long second) {
        for (Chain chain : List.copyOf(open)) {
            boolean lapses = chain.hasTif("ioc", "fok") || (chain.lastsOneDay() && !chain.overnight);
            if (lapses && second - chain.lastHeard > DAY_ORDERS_KEPT_SECONDS) {
                open.remove(chain);
                chain.keys.forEach(byKey::remove);
            }
        }
    }

    List<Chain> copies() {
        return Stream.concat(ended.stream(), open.stream()).map(Chain::copy).toList();
    }

    void restore(Chain chain) {
        chain.keys.forEach(key -> byKey.put(key, chain));
        (chain.isOpen() ? open : ended).add(chain);
    }

    static String eventKey(String market, String root, String id) {
        return "\n\n" + market + "\n" + root + "\n" + id;
    }

    /** A drop copy comes by another session than its orders did. Other sessions' ids are their own, so all else must agree. */
    private @Nullable Chain copied(FixMessage report) {
        String orderId = report.id(37);
        for (String key : List.of("\n" + report.code(11), "\n" + report.code(41), "\n#" + report.code(37))) {
            Chain chain = current(byKey.get(key), report);
            if (chain == null || !agrees(chain, report) || (chain.orderId != null && !chain.orderId.equals(orderId))) {
                continue;
            }
            boolean sameVenue = chain.market.equals(report.market());
            boolean sameOwner = !report.has(11) || (Parties.account(report) != null && chain.text("account") != null);
            boolean sized = report.isNew() && report.has(38) && chain.orderQty.signum() > 0;
            boolean sameSize = !sized || chain.orderQty.compareTo(report.quantity(38)) == 0;
            if (sameSize && (key.startsWith("\n#") ? sameVenue && sameOwner : sameVenue || chain.requested)) {
                return chain;
            }
        }
        return null;
    }

    /** Ids begin again each day. Of an earlier day's order that is over, only a bust, or the word that it is over, can still come. */
    private static @Nullable Chain current(@Nullable Chain chain, FixMessage message) {
        if (chain == null) {
            return null;
        }
        if (!chain.isOfEarlierDayThan(message)) {
            // A session that is reset begins them again too, and no acknowledgement trails its order's end by so much.
            long silence = chain.lastHeard == 0 ? 0 : message.time().toEpochSecond() - chain.lastHeard;
            boolean afterReset =
                    !chain.isOpen() && message.isNew() && !message.isResent() && silence > LATEST_ACK_SECONDS;
            return afterReset ? null : chain;
        }

        boolean lapsed = chain.lastsOneDay() && (!chain.overnight || message.isNew());
        boolean stillMeant = chain.isOpen() ? !lapsed || message.isReportOf("3", "4", "C") : message.isReportOf("3");
        return stillMeant || message.isReportOf("G", "H") ? chain : null;
    }

    private static boolean agrees(Chain chain, FixMessage message) {
        boolean sameRoot = !Symbols.hasSymbol(message) || chain.root.equals(Symbols.root(message));
        boolean sameOwner = chain.agrees("account", Parties.account(message)) || chain.symbol == null;
        sameOwner |= isReplace(message);
        return sameOwner && (message.is(442, "2") || (sameRoot && chain.agrees("side", chain.sideIn(message))));
    }

    /** It may move the order to another account. */
    private static boolean isReplace(FixMessage message) {
        return message.is(35, "G") || (message.is(35, "8") && message.is(150, "5", "D", "E"));
    }

    private static String numberKey(String session, String sender, String number, int place) {
        return "\n@" + session + "\n" + sender + "\n" + number + "\n" + place;
    }

    private void put(String key, Chain chain) {
        Chain earlier = byKey.put(key, chain);
        if (!Objects.equals(earlier, chain)) {
            if (earlier != null) {
                earlier.keys.remove(key);
            }
            chain.keys.add(key);
        }
    }
}
