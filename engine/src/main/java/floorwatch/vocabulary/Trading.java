package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerLedger;
import floorwatch.history.OwnerLedger.Dated;
import floorwatch.history.Selection;
import floorwatch.history.Selection.By;
import floorwatch.history.Totals;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one owner has traded on some days. Each filter gives less. Values in different currencies are added as they are. */
public final class Trading {
    private static final int MOST_ROWS_CITED = 100;

    private final Scope scope;
    private final OwnerLedger ledger;
    private final Selection selection;
    private @Nullable Totals totals;

    Trading(Scope scope, OwnerLedger ledger, Selection selection) {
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

    /** Only in one currency. */
    public Trading inCurrency(@Nullable String currency) {
        return narrowed(selection.where(By.CURRENCY, currency));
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

    /** Both together, times their multipliers: shares, with those that options are on. */
    public BigDecimal units() {
        return Values.tidy(totals().units());
    }

    /** The units bought less those sold, a put counting the other way. */
    public BigDecimal netUnits() {
        return Values.tidy(totals().netUnits());
    }

    /** Price x quantity x multiplier, of buys and sells together. */
    public BigDecimal value() {
        return Arithmetic.plus(totals().boughtValue(), totals().soldValue());
    }

    /** The value bought less the value sold. */
    public BigDecimal netValue() {
        return Arithmetic.minus(totals().boughtValue(), totals().soldValue());
    }

    /** On how many days it traded. */
    public long days() {
        return dayNumbers(dated -> true).length;
    }

    /** On how many days it bought more than it sold. */
    public long buyingDays() {
        return dayNumbers(Trading::buys).length;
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
        return Arithmetic.ratio(value(), days());
    }

    /** The average value of one symbol on one such day. */
    public @Nullable BigDecimal averageSymbolValue() {
        return Arithmetic.ratio(value(), ledger.rows(selection).size());
    }

    /** The average price that it paid on the first day on which it bought more than it sold. Use it in one symbol. */
    public @Nullable BigDecimal firstBuyPrice() {
        return ledger.rows(selection).stream()
                .filter(Trading::buys)
                .findFirst()
                .map(Trading::paid)
                .orElse(null);
    }

    /** The same for the last such day. */
    public @Nullable BigDecimal lastBuyPrice() {
        return ledger.rows(selection).stream()
                .filter(Trading::buys)
                .reduce((earlier, later) -> later)
                .map(Trading::paid)
                .orElse(null);
    }

    /** What everyone traded in the same symbols on the days on which it bought more than it sold. A day counts in full once the symbol has traded on a later one. */
    public BigDecimal volumeOnBuyingDays() {
        return Values.tidy(ledger.rows(selection).stream()
                .filter(Trading::buys)
                .map(dated -> Optional.ofNullable(scope.world()
                                .ledgers()
                                .root(dated.security().root())
                                .prices()
                                .get(dated.security().symbol()))
                        .map(days -> days.get(dated.day()))
                        .map(DayPrices::volume)
                        .orElse(BigDecimal.ZERO)
                        .max(dated.row().bought()))
                .reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    /** A row that its kept fills cover in full needs no notice. Of too many rows, the most valuable are cited. */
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
                        .sorted(Comparator.comparing((Dated dated) -> dated.row()
                                        .boughtValue()
                                        .add(dated.row().soldValue()))
                                .reversed())
                        .limit(MOST_ROWS_CITED)
                        .map(dated -> Notices.ofDay(scope, dated)),
                fills.stream().map(OwnerLedger.Fill::event));
    }

    private static boolean buys(Dated dated) {
        return dated.row().bought().compareTo(dated.row().sold()) > 0;
    }

    private static BigDecimal paid(Dated dated) {
        return Arithmetic.rounded(
                requireNonNull(Arithmetic.ratio(
                        dated.row().boughtValue(),
                        dated.row().bought().multiply(dated.security().multiplier()))),
                Values.PRICE_PLACES);
    }

    private long[] dayNumbers(Predicate<Dated> counted) {
        return ledger.rows(selection).stream()
                .filter(counted)
                .mapToLong(Dated::day)
                .distinct()
                .toArray();
    }

    private Totals totals() {
        totals = totals != null ? totals : ledger.totals(selection);
        return totals;
    }

    private Trading narrowed(Selection less) {
        return new Trading(scope, ledger, less);
    }
}
