package floorwatch.formats.fix;

import static java.time.format.DateTimeFormatter.BASIC_ISO_DATE;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.countMatches;

import floorwatch.event.Fields;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.OrderReport;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a message says of an order, as the fields of its event, apart from its id, symbol and quantity. */
final class OrderTerms {
    /** From when US stocks have settled in two days, and in one. */
    private static final List<LocalDate> SHORTER_SETTLEMENT =
            List.of(LocalDate.of(2017, 9, 5), LocalDate.of(2024, 5, 28));

    private OrderTerms() {}

    /** Null if it is neither a buy nor a sell. */
    static @Nullable String sideIfAny(FixMessage fields, int tag) {
        String side = Codes.meaning("side", fields.code(tag));
        return side.equals("buy") || side.equals("sell") ? side : null;
    }

    static String side(FixMessage fields, int tag) {
        Optional<String> side = Optional.ofNullable(sideIfAny(fields, tag));
        return side.orElseThrow(() -> fields.unfit(tag, "is neither a buy nor a sell"));
    }

    /** Whether it is a cross, or its side is undisclosed. */
    static boolean isSideless(FixMessage fields) {
        return Codes.meaning("side", fields.code(54)).equals("neither");
    }

    /** In foreign exchange, Currency is that of the quantity and the side. */
    static boolean isInSecondCurrency(FixMessage fields) {
        Symbol pair = fields.has(15) ? Symbol.read(fields.code(55)) : null;
        boolean second = pair != null && fields.code(15).equalsIgnoreCase(pair.currency()) && "fx".equals(pair.kind());
        return second && Clues.kind(fields).matches("fx|");
    }

    /** Whether a trade is not priced off the market of its moment, or is not regular way. */
    static boolean isExempt(FixMessage trade) {
        String days = Codes.of(trade, "days");
        long regular = 1 + countMatches(SHORTER_SETTLEMENT, trade.date()::isBefore);
        boolean irregular = days != null && Integer.parseInt(days) != regular;
        irregular &= trade.is(15, "", "USD") && Symbol.read(trade.code(55)).ticker();
        return irregular || "exempt".equals(Codes.of(trade, "price"));
    }

    static Map<String, Object> ofOrder(FixMessage message) {
        String side = side(message, 54);
        Fields terms = replaceable(message, new Fields().with("tif", message.is(59, "6") ? "gtc" : "day"));
        terms.with("side", isInSecondCurrency(message) ? FillReport.opposite(side) : side);
        terms.with("member", Parties.member(message)).with("account", Parties.account(message));
        terms.with("minQty", positive(message.quantity(110))).with("exchange", message.first(100, 207));
        terms.flag("allOrNone", message.fits(18, ".*G.*")).flag("iso", message.fits(18, ".*f.*"));
        terms.with("selfTrade", Codes.of(message, "selfTrade"))
                .with("selfTradeId", message.get(message.has(8000) ? 7928 : 2362));
        return terms.with("cashQty", message.has(38) ? null : message.number(152))
                .map();
    }

    static Map<String, Object> ofMultileg(FixMessage message) {
        Fields terms = new Fields().with("member", Parties.member(message)).with("account", Parties.member(message));
        terms.with("legs", legs(message)).with("account", Parties.account(message));
        return terms.map();
    }

    /** What a replace, or its report, would change, with the new OrderQty. */
    static Map<String, Object> changes(FixMessage message, Chain chain) {
        Fields changes = new Fields().with("account", Parties.ownAccount(message));
        changes.with("orderQty", positive(message.quantity(38)));
        changes.with("legs", chain.symbol == null && hasLegs(message) ? legs(message) : null);
        changes.with("side", chain.terms.containsKey("side") ? chain.sideIn(message) : null);
        return (chain.symbol == null ? changes : replaceable(message, changes)).map();
    }

    /** Makes the report one of a replace with these changes. */
    static void apply(Map<String, Object> changes, FixMessage message, Chain chain, OrderReport report) {
        Map<String, Object> terms = new HashMap<>(chain.terms);
        terms.keySet().removeAll(changes.containsKey("side") ? Set.of("short", "shortExempt") : Set.of());
        terms.putAll(changes);
        terms.keySet().removeAll(isMarket(message) ? Set.of("price") : Set.of());
        terms.keySet().removeAll(message.is(40, "1", "2") ? Set.of("stopPrice") : Set.of());
        Object orderQty = terms.remove("orderQty");
        report.orderQty = orderQty == null ? null : Values.number("qty", orderQty);
        report.terms = chain.symbol != null || terms.containsKey("legs") ? terms : null;
    }

    /** Whether it has no limit, whatever Price says. */
    static boolean isMarket(FixMessage message) {
        return message.is(40, "1", "3", "5", "A", "C", "J") || (message.is(40, "K", "P") && message.id(44) == null);
    }

    static boolean hasLegs(FixMessage message) {
        List<FixMessage> legs = message.is(442, "2") ? List.of() : message.group(555);
        return !legs.isEmpty() && (message.is(35, "AB") || legs.stream().allMatch(leg -> leg.has(624)));
    }

    static @Nullable String legSide(FixMessage message, FixMessage leg) {
        return message.is(54, "2", "C") ? FillReport.opposite(side(leg, 624)) : side(leg, 624);
    }

    static BigDecimal legRatio(FixMessage leg) {
        return requireNonNullElse(leg.number(623), BigDecimal.ONE);
    }

    private static List<Map<String, Object>> legs(FixMessage message) {
        List<Map<String, Object>> legs = new ArrayList<>();
        for (FixMessage leg : message.group(555)) {
            BigDecimal qty = leg.quantity(687).max(leg.quantity(685));
            Fields own =
                    new Fields().with("symbol", Symbols.of(leg.asInstrument())).with("side", legSide(message, leg));
            own.with("qty", qty.signum() > 0 ? qty : legRatio(leg).multiply(message.quantity(38)));
            legs.add(own.with("price", leg.price(566)).map());
        }
        return legs;
    }

    /** Adds the terms that a replace may change, as far as the message gives them. */
    private static Fields replaceable(FixMessage message, Fields terms) {
        String tif = Codes.of(message, "tif");
        boolean dated = message.is(59, "6") && "gtc".equals(tif);
        String expires = dated ? expires(message) : null;
        boolean forAuction = !message.isFromVenue() && message.is(59, "", "0") && message.is(625, "2", "4");
        boolean stops = message.is(40, "3", "4") || (!message.has(40) && message.id(99) != null);
        boolean exempt =
                message.is(54, "6") || (message.is(54, "2", "4", "5") && message.is(47, "B", "F", "H", "L", "X", "Z"));
        terms.with("price", isMarket(message) ? null : message.price(44)).with("expires", expires);
        tif = !dated ? tif : expires == null ? null : "gtd";
        terms.with("tif", forAuction ? (message.is(625, "2") ? "opg" : "cls") : tif);
        terms.with("displayQty", displayQty(message)).with("stopPrice", stops ? message.price(99) : null);
        terms.flag("short", exempt || message.is(54, "5")).flag("shortExempt", exempt);
        return terms.with("capacity", Codes.of(message, "capacity"));
    }

    private static @Nullable String expires(FixMessage message) {
        OffsetDateTime time = Timestamps.parse(message, 126);
        try {
            return time != null
                    ? Times.format(time)
                    : String.valueOf(LocalDate.parse(message.code(432), BASIC_ISO_DATE));
        } catch (DateTimeException undated) {
            return null;
        }
    }

    /** An order pegged to the midpoint is never shown. */
    private static @Nullable BigDecimal displayQty(FixMessage message) {
        if (message.is(1084, "4") || message.code(18).contains("M") || message.is(1094, "2")) {
            return BigDecimal.ZERO;
        }
        int tag = message.has(1138) ? 1138 : 111;
        return message.has(tag) ? message.quantity(tag) : positive(message.quantity(210));
    }

    private static @Nullable BigDecimal positive(BigDecimal qty) {
        return qty.signum() > 0 ? qty : null;
    }
}
