package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What ends many of a session's orders at once. */
final class MassCancels extends Handler {
    MassCancels(Translation translation) {
        super(translation);
        translation.skipped = "FIX mass cancels that end no known order";
    }

    void request() {
        if (!message.is(1373, "", "3")) {
            return;
        }
        Predicate<Chain> scope = scope();
        List<Chain> open = select(chains.openIn(session), chain -> scope == null || scope.test(chain));
        // Where the scope is not known, any of the orders may be cancelled at its owner's wish.
        open.forEach(chain -> chain.cancelRequest = scope == null ? "" : message.code(11));
        if (translation.awaitsAnswer()) {
            translation.skipped = Requests.AWAITED;
        } else if (scope != null) {
            open.forEach(chain -> end(chain, null));
        }
    }

    /** It ends the orders that it lists; or, with no list, those within its scope or its request's. */
    void report() {
        if (message.is(531, "0") || message.is(1375, "0") || !message.is(1373, "", "3")) {
            translation.skipped = Translation.REJECT;
            requested().forEach(chain -> chain.cancelRequest = null);
            return;
        }
        List<FixMessage> listed = message.group(534);
        List<Chain> ended = select(collect(listed, this::listed), Objects::nonNull);
        if (listed.isEmpty() && !message.is(533, "0")) {
            Predicate<Chain> scope = scope();
            ended = requested();
            ended = !ended.isEmpty() || scope == null ? ended : select(chains.openIn(session), scope::test);
        }
        for (Chain chain : ended) {
            end(chain, message.has(11) || chain.cancelRequest != null ? null : "unsolicited");
            chain.endedByVenue = !listed.isEmpty();
        }
    }

    /** A logout, or a logon after a lost connection, ends the orders that asked for that in ExecInst. */
    void disconnect() {
        for (Chain chain : message.hasTime() ? chains.openIn(session) : List.<Chain>of()) {
            if (chain.cancelOnDisconnect && Chains.wasSentBy(session, chain)) {
                end(chain, "disconnect");
            }
        }
        translation.skipped = "FIX session messages";
    }

    private @Nullable Chain listed(FixMessage entry) {
        Chain numbered = chains.byOrderId(session, entry.id(535));
        return numbered != null ? numbered : chains.byClientId(session, entry.first(41, 1824));
    }

    private List<Chain> requested() {
        return select(chains.openIn(session), one -> message.has(11) && message.is(11, one.cancelRequest));
    }

    /** Null if the orders do not show whether they are within it, as for a market segment. */
    private @Nullable Predicate<Chain> scope() {
        String type = requireNonNullElse(message.first(531, 530, 1374), "");
        String root = message.first(311, 1151, 55);
        Predicate<Chain> scope = null;
        if (type.equals("7")) {
            scope = chain -> true;
        } else if (type.equals("1") && Symbols.name(message) != null) {
            String symbol = symbolOf(message);
            scope = chain -> symbol.equals(chain.symbol);
        } else if (List.of("2", "A", "10").contains(type) && root != null) {
            scope = chain -> Symbols.isUnder(requireNonNullElse(chain.symbol, chain.root), root);
        }
        Predicate<Chain> owned =
                has("account", Parties.account(message)).and(has("member", Parties.executingFirm(message)));
        return scope == null ? null : scope.and(owned).and(has("side", OrderTerms.sideIfAny(message, 54)));
    }

    private static Predicate<Chain> has(String term, @Nullable String value) {
        return chain -> value == null || value.equals(chain.text(term));
    }
}
