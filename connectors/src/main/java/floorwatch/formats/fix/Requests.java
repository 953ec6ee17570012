package floorwatch.formats.fix;

import floorwatch.event.Values;
import floorwatch.formats.orders.OrderReport;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A firm's orders, cancels and replaces, and their refusals. Where the venue answers, a cancel or replace counts when it is confirmed. */
final class Requests extends Handler {
    static final String AWAITED = "FIX requests to cancel or replace, which count when the venue confirms them";

    Requests(Translation translation) {
        super(translation);
        translation.skipped = message.isFromVenue() ? Translation.REJECT : "FIX orders that cross, or give no side";
    }

    /** The orders of one message are taken together or not at all. */
    void enter(List<FixMessage> orders) {
        List<Runnable> remember = new ArrayList<>();
        for (FixMessage order : orders) {
            if (OrderTerms.isSideless(order) || (message.is(35, "E") && !translation.concerns.test(order))) {
                continue;
            }
            order.need(11);
            int place = remember.size();
            Chain earlier = chains.byClientId(session, order.get(11));
            if (earlier == null || earlier.isOfEarlierDayThan(order) || !isSame(earlier, order)) {
                Chain chain = open(order);
                remember.add(() -> {
                    chains.link(order, chain);
                    chains.number(order, place, chain);
                });
            } else if (order.isResent() || !earlier.requested) {
                translation.skipped = Translation.REPEAT;
                remember.add(() -> earlier.requested = true);
            } else {
                // The engine tells of the duplicate, and keeps the first.
                Chain own = chainOf(order);
                Chain twin = new Chain(own.market, own.root, earlier.id, own.symbol);
                tracker.reenter(twin, own.terms, size(order), "");
                remember.add(() -> earlier.idUsedTwice = true);
            }
        }
        remember.forEach(Runnable::run);
    }

    void cancel() {
        Chain chain = chains.find(message);
        if (isAwaited(chain)) {
            translation.skipped = AWAITED;
        } else if (chain != null) {
            end(chain, null);
        } else if (!OrderTerms.isSideless(message)) {
            endUnknown(null);
        }
        if (chain != null) {
            chain.cancelRequest = message.code(11);
            chains.link(message, chain);
        }
    }

    void replace() {
        Chain chain = chains.find(message);
        if (chain != null) {
            Map<String, Object> changes = OrderTerms.changes(message, chain);
            translation.skipped = isAwaited(chain) ? AWAITED : "FIX replaces that change nothing";
            if (!isAwaited(chain)) {
                OrderReport report = new OrderReport();
                report.leavesQty = Tracker.less(size(message), chain.cumQty);
                OrderTerms.apply(changes, message, chain, report);
                tracker.take(chain, report);
            }
            chain.proposed = changes;
            chains.link(message, chain);
        } else if (isAwaited(null)) {
            translation.skipped = AWAITED;
        } else if (!OrderTerms.isSideless(message)) {
            chains.link(message, open(message));
        }
    }

    /** A cancel that was counted at once, before the venue was known to answer, is undone. */
    void rejectCancel() {
        Chain chain = chains.find(message);
        if (chain != null && message.code(11).equals(chain.cancelRequest)) {
            if (!chain.isOpen() && message.is(39, "0", "1", "5") && chain.terms.containsKey("side")) {
                tracker.resize(chain, Tracker.less(chain.orderQty, chain.cumQty), "cancelRejected");
                chains.file(chain);
            }
            chain.cancelRequest = null;
        }
    }

    /** A session or business reject ends what the refused message entered, unless the venue has been seen to take it. */
    void rejectMessage() {
        if (message.hasTime() && message.is(372, "S", "i")) {
            new Quotes(translation).reject(message.get(379));
        } else if (message.hasTime() && message.is(372, "", "D", "AB", "s", "E")) {
            Chain named = chains.byClientId(session, message.get(379));
            List<Chain> refused =
                    named == null ? chains.enteredBy(session, message.code(56), message.code(45)) : List.of(named);
            for (Chain chain : refused) {
                boolean taken = chain.acknowledged || chain.filledIn != null || chain.isOfEarlierDayThan(message);
                boolean own = named == null || message.is(379, chain.firstClientId);
                if (!taken && !chain.idUsedTwice && own) {
                    end(chain, "rejected");
                }
                chain.idUsedTwice = false;
            }
        }
    }

    private boolean isAwaited(@Nullable Chain chain) {
        return (chain != null && chain.acknowledged) || translation.awaitsAnswer();
    }

    /** A report may have overtaken its order, when the two directions' clocks differ. */
    private static boolean isSame(Chain earlier, FixMessage order) {
        return (earlier.isOpen() || order.isResent() || !earlier.requested) && earlier.root.equals(Symbols.root(order));
    }

    private Chain open(FixMessage order) {
        if (order.is(40, "2") && !OrderTerms.hasLegs(order)) {
            order.need(44);
        }
        BigDecimal size = size(order);
        Chain chain = chainOf(order);
        chain.requested = true;
        chain.unsized = true;
        translation.skipped = "FIX orders for an amount of cash, which count when a report gives their size";
        if (size.signum() > 0) {
            tracker.enter(chain, size);
        }
        return chain;
    }

    /** 0 for a market order for an amount of cash. */
    private static BigDecimal size(FixMessage order) {
        BigDecimal qty = order.quantity(38);
        if (qty.signum() > 0) {
            return qty;
        }
        BigDecimal cash = order.quantity(152);
        BigDecimal limit = OrderTerms.isMarket(order) ? null : order.price(44);
        if (cash.signum() > 0) {
            boolean priced = limit != null && limit.signum() > 0;
            return priced ? Values.tidy(cash.divide(limit, Values.PRICE_PLACES, RoundingMode.DOWN)) : BigDecimal.ZERO;
        }
        if (OrderTerms.hasLegs(order)) {
            return BigDecimal.ONE;
        }

        throw order.unfit(38, "must be more than 0");
    }
}
