package floorwatch.formats.fix;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.OrderReport;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fills in an execution report, so that each is given once, and a spread's by its legs. */
final class Fills extends Handler {
    static final String BY_LEGS = "FIX fills of a whole multileg order, whose legs are reported apart";

    private final ExecutionReport told;

    Fills(Translation translation, ExecutionReport told) {
        super(translation);
        this.told = told;
    }

    /** The report's fills that are new, and its totals. */
    OrderReport of(Chain chain) {
        OrderReport report = new OrderReport();
        BigDecimal cum = told.cumQty();
        BigDecimal qty = told.fillAfter(chain.cumQty);
        boolean risen = cum != null && cum.compareTo(chain.cumQty) > 0;
        List<?> print = print(chain, "");
        // With a CumQty that has not risen, only a fresh ExecID from the same session is believed.
        boolean fresh = !message.isResent() && message.id(17) != null && session.equals(chain.filledIn);
        boolean copy = cum != null && chain.missed.signum() == 0 && !fresh;
        if (qty.signum() > 0 && !risen && (copy || ledger.seen.has(print))) {
            translation.skipped = Translation.REPEAT;
            return report;
        }
        if (qty.signum() > 0) {
            boolean whole = chain.symbol == null || (chain.spread && message.is(442, "3"));
            List<FillReport> fills = whole ? ofWhole(chain, qty) : told.fills(chain, id(chain), qty);
            report.fills = fills.stream().filter(fill -> isNew(fill, chain)).toList();
            report.filled = whole || !report.fills.isEmpty() ? qty : BigDecimal.ZERO;
            chain.cumQtyUnknown |= report.filled.signum() == 0;
            chain.filledIn = session;
            translation.seen.add(print);
        }
        report.cumQty = qty.signum() == 0 && told.is("6", "E", "A") ? null : cum;
        report.leavesQty = told.leavesQty();
        report.coming = missed -> coming(chain.cumQty, requireNonNull(cum)).min(missed);
        return report;
    }

    /** A leg trades in its own instrument, and leaves the order's quantities to the report of the whole. A cross has no order. */
    void apart(@Nullable Chain chain) {
        if (!message.isTrade() || told.lastQty().signum() == 0) {
            return;
        }
        String symbol = symbol();
        List<?> print = chain == null ? List.of() : print(chain, symbol + OrderTerms.side(message, 54));
        if (chain != null && ledger.seen.has(print)) {
            translation.skipped = Translation.REPEAT;
            return;
        }
        String order = chain != null ? chain.id : message.id(message.has(11) ? 11 : 37);
        for (FillReport fill : told.fills(chain, id(chain), told.lastQty())) {
            fill.symbol = symbol;
            if (isNew(fill, chain)) {
                FillReport whole = chain == null ? fill : fill.of(chain, fill.qty, false);
                String market = chain != null ? chain.market : message.market();
                tracker.execute(market, whole, order, chain != null && chain.symbol == null);
            }
        }
        translation.seen.add(print);
        translation.seen.addAll(message.is(442, "2") ? legsPrints(chain == null) : List.of());
    }

    /** The fill of a whole spread is counted in its legs. If nothing gives the legs, a listed spread counts as itself. */
    private List<FillReport> ofWhole(Chain chain, BigDecimal qty) {
        translation.skipped = BY_LEGS;
        List<FixMessage> legs = message.group(555);
        boolean priced = !legs.isEmpty() && legs.stream().allMatch(leg -> leg.has(637) && leg.has(624));
        if (hasLegReports() || (translation.ahead == null && (message.is(442, "3") || !priced))) {
            return List.of();
        }
        if (!priced) {
            translation.skipped = "FIX fills of a multileg order for which no leg has a price";
            return chain.symbol == null ? List.of() : told.fills(chain, id(chain), qty);
        }
        List<FillReport> fills = new ArrayList<>();
        for (FixMessage leg : legs) {
            BigDecimal size = leg.has(1418) ? leg.quantity(1418) : qty.multiply(OrderTerms.legRatio(leg));
            FillReport fill = fill(message, chain, id(chain), size, leg.neededPrice(637));
            fill.symbol = translation.security(leg.asInstrument()).symbol();
            fill.side = OrderTerms.legSide(message, leg);
            fills.add(fill);
        }
        return fills;
    }

    private String id(@Nullable Chain chain) {
        String made = chain != null ? chain.id : message.first(11, 37);
        made += "/" + (chain != null ? chain.cumQty.toPlainString() : message.code(14));
        return requireNonNullElse(message.id(17), made);
    }

    /** False if a trade capture has given it. */
    private boolean isNew(FillReport fill, @Nullable Chain chain) {
        String symbol = fill.symbol != null || chain == null ? fill.symbol : chain.symbol;
        String side = fill.side != null || chain == null ? fill.side : chain.text("side");
        if (ledger.seen.has(TradeCaptures.print("AE", message, fill.id, symbol, side))) {
            translation.skipped = Translation.REPEAT;
            return false;
        }
        translation.seen.add(TradeCaptures.print("8", message, fill.id, symbol, side));
        ledger.trades.remove(session + "\n" + fill.id);
        return true;
    }

    /** After a gap, an engine logs the message that showed it before those that fill it. */
    private BigDecimal coming(BigDecimal from, BigDecimal to) {
        Map<BigDecimal, BigDecimal> fills = new TreeMap<>();
        Stream<FixMessage> trades = translation.laterReports().filter(FixMessage::isTrade);
        trades.filter(later -> !later.is(442, "2") && isOfSameOrder(later)).forEach(later -> {
            try {
                fills.putIfAbsent(requireNonNullElse(later.total(14), from), later.quantity(32));
            } catch (BadEventException toldInItsTurn) {
                // It fills no gap.
            }
        });
        BigDecimal last = to.subtract(told.fillAfter(from));
        fills.keySet().removeIf(cum -> cum.compareTo(from) <= 0 || cum.compareTo(last) > 0);
        return fills.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private List<?> print(Chain chain, String leg) {
        String fill =
                message.id(17) != null ? message.code(17) : message.joined(" ", 34, 14, 32, 31) + " " + message.time();
        return List.of(chain.market, chain.root, chain.id, chain.entered, fill, leg);
    }
}
