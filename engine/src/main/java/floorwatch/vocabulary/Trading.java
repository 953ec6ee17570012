package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.history.DayPrices;
import floorwatch.history.DayRow;
import floorwatch.history.OwnerLedger;
import floorwatch.history.OwnerLedger.Dated;
import floorwatch.history.Security;
import floorwatch.history.Selection;
import floorwatch.history.Selection.By;
import floorwatch.history.TradeTotals;
import floorwatch.reference.Denomination;
import floorwatch.reference.Restatement;
import floorwatch.state.Scope;
import floorwatch.state.Unknown;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one owner has traded on some days. Each filter gives less. Quantities and prices follow splits. Values are in US dollars, at the fact's
 * rates, unless one currency is chosen. A fill whose multiplier, currency or rate is not known is left out of the units or the values that need
 * it, and these are missing if nothing else is left.
 */
public final class Trading {
    private static final int MOST_ROWS_CITED = 100;

    private final Scope scope;
    private final OwnerLedger ledger;
    private final Selection selection;
    private final Valuation valuation;
    private @Nullable TradeTotals totals;

    Trading(Scope scope, OwnerLedger ledger, Selection selection, @Nullable String currency) {
        this.valuation = new Valuation(scope, currency);
        this.scope = scope;
        this.ledger = ledger;
        this.selection = selection;
    }

    /** Only in the fact's symbol. */
    public Trading inSymbol() {
        return narrowed(selection.where(By.SYMBOL, scope.symbol()));
    }

    /** Only in the fact's root. */
    public Trading inRoot() {
        return narrowed(selection.where(By.ROOT, scope.underlying()));
    }

    /** Only in the fact's family; nothing, if it has none. */
    public Trading inFamily() {
        return narrowed(selection.where(
                By.FAMILY, scope.symbol() == null ? null : scope.terms().get(Field.FAMILY)));
    }

    /** Only in instruments of these kinds. */
    public Trading ofKind(String... kinds) {
        return narrowed(selection.whereAny(By.KIND, List.of(kinds)));
    }

    /** Only in one country's instruments. */
    public Trading inCountry(String country) {
        return narrowed(selection.where(By.COUNTRY, country));
    }

    /** Only in one currency, which its values are then in. */
    public Trading inCurrency(@Nullable String currency) {
        Denomination money = Denomination.of(currency);
        String code = money == null ? null : money.currency();
        return new Trading(scope, ledger, selection.where(By.CURRENCY, code), code);
    }

    /** What can be compared in value with the fact's symbol: all, if that can be put in dollars, and otherwise only what is in its currency. */
    public Trading comparable() {
        String own = scope.symbol() == null ? null : scope.terms().currency();
        return own == null || scope.parameters().rates().of(own, scope.time()) != null ? this : inCurrency(own);
    }

    /** Without the instruments that are declared to be outside Regulation NMS. */
    public Trading nms() {
        return narrowed(selection.where(By.NMS, true));
    }

    /** Without today. */
    public Trading beforeToday() {
        return beforeLast(0);
    }

    /** Without today and so many days before it. */
    public Trading beforeLast(Object days) {
        return narrowed(selection.between(Long.MIN_VALUE, scope.day().toEpochDay() - Arithmetic.roundDown(days) - 1));
    }

    /** Only the latest so many days on which it traded. */
    public Trading latestDays(Object count) {
        long[] days = dayNumbers(dated -> true);
        long wanted = Math.min(days.length, Arithmetic.roundDown(count));
        return narrowed(
                selection.between(wanted <= 0 ? Long.MAX_VALUE : days[days.length - (int) wanted], Long.MAX_VALUE));
    }

    /** How many fills there were. */
    public long fills() {
        return totals().fills();
    }

    /** The quantity bought. */
    public BigDecimal bought() {
        return Values.tidy(totals().bought());
    }

    /** The quantity sold. */
    public BigDecimal sold() {
        return Values.tidy(totals().sold());
    }

    /** Both together. */
    public BigDecimal quantity() {
        return Arithmetic.plus(totals().bought(), totals().sold());
    }

    /** The quantity bought less that sold, a put counting the other way. */
    public BigDecimal netQuantity() {
        return Values.tidy(totals().netQuantity());
    }

    /** Both together, times their multipliers: shares, with those that options are on. */
    public @Nullable BigDecimal units() {
        return sized(totals().units());
    }

    /** The same, in the shares of each fill's own day. */
    public @Nullable BigDecimal unitsAsTraded() {
        return sized(totals().unitsAsTraded());
    }

    /** The units bought less those sold, a put counting the other way. */
    public @Nullable BigDecimal netUnits() {
        return sized(totals().netUnits());
    }

    /** The value of buys and sells together. */
    public @Nullable BigDecimal value() {
        return valuation.marked(valuation.sum(totals(), 1));
    }

    /** The value bought less the value sold. */
    public @Nullable BigDecimal netValue() {
        return valuation.marked(valuation.sum(totals(), -1));
    }

    /** On how many days it traded. */
    public long days() {
        return dayNumbers(dated -> true).length;
    }

    /** On how many days it bought more than it sold. */
    public long buyingDays() {
        return buying().stream().map(rows -> rows.get(0).day()).distinct().count();
    }

    /** How many symbols it traded. */
    public long symbols() {
        return ledger.rows(selection).stream()
                .map(dated -> dated.security().symbol())
                .distinct()
                .count();
    }

    /** The average quantity of a day on which it traded; null if there was none. */
    public @Nullable BigDecimal averageQuantity() {
        return Arithmetic.ratio(quantity(), days());
    }

    /** The average value of such a day. */
    public @Nullable BigDecimal averageValue() {
        return valueOfEach(dayNumbers(dated -> valuation.of(dated) != null).length);
    }

    /** The average value of one symbol on one such day. */
    public @Nullable BigDecimal averageSymbolValue() {
        return valueOfEach(ledger.rows(selection).stream()
                .filter(dated -> valuation.of(dated) != null)
                .map(dated -> List.of(dated.day(), dated.security().symbol()))
                .distinct()
                .count());
    }

    /** The average price that it paid on the first day on which it bought more than it sold. Use it in one symbol. */
    public @Nullable BigDecimal firstBuyPrice() {
        List<List<Dated>> days = buying();
        return days.isEmpty() ? null : paid(days.get(0));
    }

    /** The same for the last such day. */
    public @Nullable BigDecimal lastBuyPrice() {
        List<List<Dated>> days = buying();
        return days.isEmpty() ? null : paid(days.get(days.size() - 1));
    }

    /** What everyone traded in the same symbols on the days on which it bought more than it sold. A day counts in full once the symbol has traded on a later one. */
    public BigDecimal volumeOnBuyingDays() {
        BigDecimal volume = BigDecimal.ZERO;
        for (List<Dated> rows : buying()) {
            Security security = rows.get(0).security();
            DayPrices day = scope.world()
                    .ledgers()
                    .root(security.root())
                    .prices()
                    .getOrDefault(security.symbol(), new TreeMap<>())
                    .get(rows.get(0).day());
            volume = volume.add(sum(rows, DayRow::bought).max(day == null ? BigDecimal.ZERO : day.volume()));
        }
        return Values.tidy(volume);
    }

    /** A row that its kept fills cover in full needs no notice. Of too many rows, those of the most fills are cited. */
    Stream<Event> evidence() {
        List<OwnerLedger.Fill> fills = ledger.fills(selection, scope.time()).toList();
        Map<List<Long>, Long> counts = fills.stream()
                .collect(Collectors.groupingBy(
                        fill -> List.of(fill.day(), (long) fill.security()), Collectors.counting()));
        return Stream.concat(
                ledger.rows(selection).stream()
                        .filter(dated -> counts.getOrDefault(
                                        List.of(dated.day(), (long) dated.row().security()), 0L)
                                < dated.row().fills())
                        .sorted(Comparator.comparingLong(
                                        (Dated dated) -> dated.row().fills())
                                .reversed())
                        .limit(MOST_ROWS_CITED)
                        .map(dated -> Notices.ofDay(scope, dated)),
                fills.stream().map(OwnerLedger.Fill::event));
    }

    /** The rows of each symbol and day on which it bought more than it sold. There are several where the symbol's terms changed that day. */
    private List<List<Dated>> buying() {
        return ledger.rows(selection).stream()
                .collect(Collectors.groupingBy(
                        dated -> List.of(dated.day(), dated.security().symbol()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(rows -> sum(rows, DayRow::bought).compareTo(sum(rows, DayRow::sold)) > 0)
                .toList();
    }

    private static BigDecimal sum(List<Dated> rows, Function<DayRow, BigDecimal> quantity) {
        return rows.stream()
                .map(dated -> dated.security().quantityNow(quantity.apply(dated.row())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** As a price of today; null if it cannot be converted to one. */
    private static @Nullable BigDecimal paid(List<Dated> rows) {
        BigDecimal cost = BigDecimal.ZERO;
        for (Dated dated : rows) {
            Restatement change = requireNonNullElse(dated.security().restated(), Restatement.NONE);
            if (!change.keepsPrices()) {
                return null;
            }
            BigDecimal then = dated.row()
                    .boughtValue()
                    .divide(requireNonNullElse(dated.security().worth(), BigDecimal.ONE), MathContext.DECIMAL128);
            cost = cost.add(change.prices().then(change.quantities()).of(then));
        }
        return Values.tidy(cost.divide(sum(rows, DayRow::bought), Values.PRICE_PLACES, RoundingMode.HALF_UP));
    }

    private @Nullable BigDecimal valueOfEach(long count) {
        BigDecimal value = value();
        return value == null ? null : valuation.marked(Arithmetic.ratio(value, count));
    }

    private @Nullable BigDecimal sized(BigDecimal units) {
        if (totals().unsized() > 0) {
            scope.lacks(
                    Unknown.MULTIPLIER,
                    scope.symbol() != null && scope.terms().multiplier() == null ? scope.symbol() : null);
        }
        return totals().unsized() > 0 && totals().unsized() == fills() ? null : Values.tidy(units);
    }

    private long[] dayNumbers(Predicate<Dated> counted) {
        return ledger.rows(selection).stream()
                .filter(counted)
                .mapToLong(Dated::day)
                .distinct()
                .toArray();
    }

    private TradeTotals totals() {
        totals = totals != null ? totals : ledger.totals(selection);
        return totals;
    }

    private Trading narrowed(Selection less) {
        return new Trading(scope, ledger, less, valuation.only());
    }
}
