package floorwatch.formats.fix;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Fields;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A trade capture report: one execution with the sides that no other report has given. */
final class TradeCaptures extends Handler {
    TradeCaptures(Translation translation) {
        super(translation);
    }

    /** One side of a trade, as a message of this type has given it. */
    static List<?> print(String type, FixMessage message, String id, @Nullable String symbol, @Nullable String side) {
        return Fingerprints.of(type, message.market(), message.date().toEpochDay(), id, symbol, side);
    }

    void take() {
        boolean busts = message.is(487, "1", "4", "5", "C") || message.is(856, "6", "7") || message.is(150, "H", "4");
        if (message.code(856).matches("1|3|1[0-5]") || message.is(939, "1") || message.is(150, "8")) {
            translation.skipped = "FIX trade reports that are only alleged, pending or declined";
        } else if (busts || message.is(487, "2", "R") || message.is(856, "5") || message.is(150, "G", "5")) {
            boolean known = ledger.trades.containsKey(session + "\n" + message.get(572));
            String named = known ? message.get(572) : message.first(19, 1126, 17, 1003, 880, 572);
            name(amend(
                    busts ? "tradeCancel" : "tradeCorrection", named != null ? named : message.need(571), null, true));
        } else if (message.is(442, "3") && hasLegReports()) {
            translation.skipped = Fills.BY_LEGS;
        } else {
            trade();
        }
    }

    private void trade() {
        List<FixMessage> all = message.has(552) ? message.expanded(552) : List.of(message);
        String id = requireNonNullElseGet(message.first(17, 1003, 880), () -> message.need(571));
        Chain known = find(all.stream().map(chains::find).toList(), Objects::nonNull);
        String symbol = known != null && known.symbol != null && !message.is(442, "2") ? known.symbol : symbol();
        message.need(32);
        boolean sided = message.has(552) || message.has(54);
        List<FixMessage> sides = select(all, side -> !sided || !isGiven(side, id, symbol));
        if (sides.isEmpty()
                || (sides.size() < all.size() && sides.stream().allMatch(side -> Parties.account(side) == null))) {
            translation.skipped = Translation.REPEAT;
            return;
        }
        List<FillReport> fills = new ArrayList<>();
        sides.forEach(side -> fills.add(fill(side, null, id, message.quantity(32), message.neededPrice(31))));
        FillReport first = fills.get(0);
        if (fills.size() > 2 || (fills.size() == 2 && first.side != null && first.side.equals(fills.get(1).side))) {
            throw message.unfit(552, "must be followed by one side, or by a buyer and a seller");
        }
        boolean maker =
                Boolean.TRUE.equals(first.maker) || (fills.size() == 2 && Boolean.FALSE.equals(fills.get(1).maker));
        Map<FillReport, Chain> filled = new LinkedHashMap<>();
        for (FillReport fill : fills) {
            FixMessage side = sides.get(fills.indexOf(fill));
            // What the message says outside its sides cannot be true of both.
            FixMessage own = all.size() == 1 ? side : message.bounded(552).get(all.indexOf(side));
            Chain chain = sided ? chains.find(side) : null;
            fill.symbol = symbol;
            fill.maker = maker == fill.equals(first);
            fill.member = !sided ? null : all.size() == 1 ? Parties.member(own) : Parties.executingFirm(own);
            fill.account = sided ? Parties.account(own) : null;
            if (chain != null && symbol.equals(chain.symbol) && !filled.containsValue(chain)) {
                filled.put(fill, chain);
                fill.member = chain.text("member") != null ? chain.text("member") : fill.member;
                String account = Parties.ownAccount(own) == null ? chain.text("account") : null;
                fill.account = account != null ? account : fill.account;
            }
            Fields party = fill.party(filled.containsKey(fill) ? filled.get(fill).id : null);
            party.map().forEach(first.marks::with);
            translation.seen.add(print("AE", message, requireNonNullElse(side.get(1427), id), symbol, fill.side));
        }
        tracker.execute(known != null ? known.market : message.market(), first, null, true);
        for (Chain chain : filled.values()) {
            chain.open = Tracker.less(chain.open, message.quantity(32));
            chain.cumQtyUnknown = true;
            chains.file(chain);
        }
        name(id);
        translation.seen.addAll(message.is(442, "2") ? legsPrints(known == null) : List.of());
    }

    private boolean isGiven(FixMessage side, String id, String symbol) {
        String told = OrderTerms.isSideless(side) ? null : OrderTerms.side(side, 54);
        String buyOrSell = OrderTerms.isInSecondCurrency(side) ? FillReport.opposite(told) : told;
        String own = requireNonNullElse(side.get(1427), id);
        return matchesAny(List.of("8", "AE"), type -> ledger.seen.has(print(type, message, own, symbol, buyOrSell)));
    }

    private void name(String execution) {
        if (message.has(571)) {
            ledger.trades.put(session + "\n" + message.get(571), execution);
        }
    }
}
