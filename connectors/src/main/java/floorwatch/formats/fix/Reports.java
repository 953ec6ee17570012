package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.ListUtils.union;

import floorwatch.formats.orders.OrderReport;
import floorwatch.formats.orders.Tracker;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the tracker what an execution report says of its order. CumQty and LeavesQty are the truth, whatever the ExecType. */
final class Reports extends Handler {
    private static final Pattern DISCONNECT = Pattern.compile("(?i)disconnect|connection los|\\bCOD\\b|log ?o(ut|ff)");

    private final ExecutionReport told;
    private final Fills fills;

    Reports(Translation translation) {
        super(translation);
        this.told = ExecutionReport.of(message);
        this.fills = new Fills(translation, told);
    }

    void take() {
        Chain chain = chains.find(message);
        boolean ofLeg = message.is(442, "2");
        if (told.is("G", "H")) {
            amend(chain);
        } else if (chain == null ? ofLeg || OrderTerms.isSideless(message) : chain.spread && ofLeg) {
            fills.apart(chain);
            return;
        } else if (chain != null) {
            follow(chain);
        } else if (!new Quotes(translation).takes(told)) {
            chain = discover();
        }
        if (chain != null) {
            chain.acknowledged |= told.is("0", "5", "6", "E");
            chain.cancelRequest = told.is("6") ? message.code(11) : chain.cancelRequest;
            chains.link(message, chain);
        }
    }

    private void follow(Chain chain) {
        Map<String, Object> changes = new HashMap<>(told.is("5") ? chain.proposed : Map.of());
        changes.putAll(told.is("5", "D") ? OrderTerms.changes(message, chain) : Map.of());
        OrderReport report = fills.of(chain);
        chain.cumQtyUnknown |= told.is("D") && message.is(378, "0");
        if (!told.ending().isEmpty()) {
            end(chain, report);
        } else if (told.is("D") && told.leavesQty() != null && told.leavesQty().signum() == 0) {
            report.ends = true;
            report.reason = "restated";
        } else if (told.is("D") ? chain.symbol != null : told.is("5") && !chain.endedByVenue) {
            OrderTerms.apply(changes, message, chain, report);
        } else if (isRepriced(chain)) {
            report.leavesQty = null;
            OrderTerms.apply(Map.of("price", message.neededPrice(44)), message, chain, report);
        } else {
            report.announced = told.is("I");
        }
        tracker.take(chain, report);
        chain.proposed = told.is("5") ? Map.of() : chain.proposed;
        if (told.is("L") && chain.open.signum() > 0 && chain.terms.containsKey("stopPrice")) {
            Map<String, Object> terms = new HashMap<>(chain.terms);
            terms.remove("stopPrice");
            tracker.reenter(chain, terms, chain.open, "triggered");
        } else if (chain.unsized && message.quantity(38).signum() > 0) {
            tracker.enter(chain, message.quantity(38));
        }
    }

    /** A venue may take an order at another price than it was sent with, so as not to lock a market. */
    private boolean isRepriced(Chain chain) {
        BigDecimal price = told.is("0") && !chain.acknowledged && chain.proposed.isEmpty() ? message.price(44) : null;
        boolean limited = chain.isOpen() && chain.terms.containsKey("price") && !OrderTerms.isMarket(message);
        return limited && price != null && price.signum() != 0 && !chain.isAt("price", price);
    }

    /** A rejected replace, cancel or status request, or a rejected second use of an id, leaves the order as it is. */
    private void end(Chain chain, OrderReport report) {
        String ending = told.ending();
        boolean ofItsEntry = !chain.idUsedTwice && message.is(11, "", String.valueOf(chain.firstClientId));
        if (ending.equals("8") && !(isRefused() && ofItsEntry)) {
            chain.idUsedTwice = false;
            translation.skipped = Translation.REJECT;
        } else if (!ending.equals("3") || !(chain.hasTif("gtc", "gtd") || message.is(59, "1", "6"))) {
            translation.skipped = Translation.ENDED;
            report.ends = true;
            report.reason = reason(chain);
            chain.endedByVenue |= !ending.equals("3");
        }
    }

    private boolean isRefused() {
        return message.is(39, "", "8") && !message.is(103, "5", "6");
    }

    /** Null if the order's owner cancelled it. */
    private @Nullable String reason(@Nullable Chain chain) {
        if (!told.ending().equals("4")) {
            return told.ending().equals("C") ? "expired" : told.ending().equals("3") ? "doneForDay" : "rejected";
        }
        if (DISCONNECT.matcher(message.code(58)).find() || message.is(378, "7", "12", "13", "100")) {
            return "disconnect";
        }
        boolean answers = message.id(41) != null && !message.code(41).equals(message.code(11));
        boolean asked = answers || (chain != null && chain.cancelRequest != null);
        if (!asked && (message.is(59, "3", "4") || (chain != null && chain.hasTif("ioc", "fok")))) {
            return "unfilled";
        }
        boolean unasked = !message.is(378, "", "2") || (chain != null && chain.requested);
        boolean byVenue = asked ? message.is(378, "0", "6", "9") : unasked;
        return byVenue ? "unsolicited" : null;
    }

    /** A bust or a correction. Venues differ on whether busted quantity goes back in the book, so only the report's own word opens it. */
    private void amend(@Nullable Chain chain) {
        String kind = told.is("G") ? "tradeCorrection" : "tradeCancel";
        String named = message.need(message.has(19) || !message.has(17) ? 19 : 17);
        boolean ofLeg = message.is(442, "2");
        String first = ledger.trades.getOrDefault(session + "\n" + named, named);
        List<?> terms = Fingerprints.of(kind, message.get(17), first, message.get(32), message.get(31));
        List<?> print = union(chain == null ? List.of() : List.of(chain.market, chain.id, chain.entered), terms);
        if (chain != null && !ofLeg && ledger.seen.has(print)) {
            translation.skipped = Translation.REPEAT;
            return;
        }
        String ref = amend(kind, named, chain, ofLeg);
        if (message.has(17)) {
            ledger.trades.put(session + "\n" + message.get(17), ref);
        }
        if (chain != null && !ofLeg) {
            translation.seen.add(print);
            BigDecimal busted = told.is("H") ? told.lastQty() : BigDecimal.ZERO;
            chain.cumQty = told.cumQty() != null ? told.cumQty() : Tracker.less(chain.cumQty, busted);
            chain.cumQtyUnknown = told.cumQty() == null && busted.signum() == 0;
            BigDecimal leaves =
                    told.leavesQty() == null && !chain.isOpen() && message.is(39, "0", "1") ? busted : told.leavesQty();
            boolean lapsed = chain.lastsOneDay() && chain.isOfEarlierDayThan(message);
            if (leaves != null && told.ending().isEmpty() && !lapsed) {
                tracker.resize(chain, leaves, "amendedTrade");
            }
        }
    }

    /**
     * A drop copy has no orders but those that its reports show. One that is first seen as it ends is given only if it never
     * rested: the others' entries are from before the log, and would look as if they had been cancelled at once.
     */
    private @Nullable Chain discover() {
        BigDecimal cum = told.cumQty();
        BigDecimal fill = told.is("D", "3") ? BigDecimal.ZERO : told.fillAfter(BigDecimal.ZERO);
        fill = message.isTrade() || (cum != null && cum.compareTo(fill) == 0) ? fill : BigDecimal.ZERO;
        BigDecimal before = cum == null ? BigDecimal.ZERO : Tracker.less(cum, fill);
        BigDecimal rest = Tracker.less(message.quantity(38), before.add(fill));
        String ending = told.ending();
        BigDecimal size = (ending.isEmpty() ? requireNonNullElse(told.leavesQty(), rest) : rest).add(fill);
        boolean forgotten = (!message.isNew() || message.isResent()) && chains.isForgotten(message);
        if (fill.signum() == 0 && (forgotten || size.signum() == 0 || !showsOrder())) {
            if (ending.equals("8")) {
                translation.skipped = Translation.REJECT;
            } else if (!forgotten && (told.is("4", "C") || (told.is("3") && !message.is(59, "1", "6")))) {
                endUnknown(reason(null));
            }
            return null;
        }
        Chain chain = chainOf(message);
        chain.cumQty = before;
        chain.missed = before;
        OrderReport report = fill.signum() > 0 ? fills.of(chain) : new OrderReport();
        if (!forgotten) {
            tracker.enter(chain, size);
        }
        if (!ending.isEmpty()) {
            end(chain, report);
        }
        report.leavesQty = chain.unsized ? report.leavesQty : null;
        tracker.take(chain, report);
        return chain;
    }

    private boolean showsOrder() {
        boolean named = Symbols.root(message) != null && message.first(11, 37) != null;
        boolean described = named && OrderTerms.sideIfAny(message, 54) != null;
        return switch (told.ending()) {
            case "" -> told.is("0", "5", "D") || (described && !told.is("6", "E") && !message.is(39, "2"));
            case "8" -> described && message.id(41) == null && isRefused() && !told.is("I");
            default -> described && message.is(59, "3", "4") && !told.is("I");
        };
    }
}
