package floorwatch.vocabulary;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerLedger;
import floorwatch.history.Selection;
import floorwatch.provision.ParameterUse;
import floorwatch.state.Scope;
import floorwatch.state.TraderInput;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A fact of the trader stage. It is about one owner, who is followed across all roots and over days. It has no book and no windows of messages. */
public abstract class TraderFact extends Fact {
    final TraderInput input;
    final OwnerLedger ledger;

    TraderFact(Scope scope, TraderInput input, OwnerLedger ledger) {
        super(scope, input.owner() == null ? ledger : input.where());
        this.input = input;
        this.ledger = ledger;
    }

    /** The member under which the owner acted, or last did. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account under which the owner acted, or last did. */
    public @Nullable String account() {
        return accountAtFault();
    }

    /** The family that the symbol is declared to be in. */
    public @Nullable String family() {
        return scope.symbol() == null ? null : (String) scope.terms().get(Field.FAMILY);
    }

    /** What the owner has traded today, in all roots, the present fill included. */
    public Trading today() {
        return from(scope.day());
    }

    /** What it has traded in this calendar month. */
    public Trading thisMonth() {
        return from(scope.day().withDayOfMonth(1));
    }

    /** What it has traded today and on so many calendar days before, at most history.traderDays. */
    public Trading lastDays(Object count) {
        return from(daysAgo(count));
    }

    /** What the owner holds, in all roots: its position events, and its fills since. What has expired is left out. */
    public Holdings position() {
        return new Holdings(scope, ledger, Selection.ALL);
    }

    /** The symbol's daily prices today and on so many days before; for an option, or with no symbol, the root's. */
    public DailyPrices prices(Object days) {
        Map<String, NavigableMap<Long, DayPrices>> bySymbol = scope.history().prices();
        NavigableMap<Long, DayPrices> own = scope.symbol() == null ? null : bySymbol.get(scope.symbol());
        own = own != null || scope.underlying() == null ? own : bySymbol.get(scope.underlying());
        own = own != null
                ? own
                : bySymbol.values().stream()
                        .max(Comparator.comparing((NavigableMap<Long, DayPrices> one) -> one.lastKey())
                                .thenComparing(one -> one.lastEntry().getValue().volume()))
                        .orElseGet(TreeMap::new);
        return new DailyPrices(
                own.subMap(daysAgo(days).toEpochDay(), true, scope.day().toEpochDay(), true));
    }

    /** When the root last had news. */
    public @Nullable Instant lastNews() {
        Event news = scope.history().news();
        return news == null || news.stamp().toLocalDate().isBefore(scope.day().minusDays(daysKept()))
                ? null
                : Times.instant(news.time());
    }

    /** The alerts of either stage that have named the owner within this time, an OwnerAlert's own included. */
    public PastAlerts alerts(Duration within) {
        daysAgo(within.toDays());
        return new PastAlerts(ledger.alerts().stream()
                .filter(alert -> alert.time() >= scope.time() - within.toNanos())
                .toList());
    }

    @Override
    void describe(AlertDraft draft) {
        input.events().forEach(draft::cite);
    }

    private Trading from(LocalDate first) {
        return new Trading(
                scope,
                ledger,
                Selection.ALL.between(
                        Math.max(first.toEpochDay(), scope.day().toEpochDay() - daysKept()),
                        scope.day().toEpochDay()),
                null);
    }

    private LocalDate daysAgo(Object count) {
        long days = Arithmetic.roundDown(count);
        if (days > daysKept()) {
            throw new IllegalArgumentException(
                    "its window of " + days + " days is longer than the parameter " + ParameterUse.TRADER_DAYS);
        }
        return scope.day().minusDays(Math.max(0, days));
    }

    private long daysKept() {
        return scope.parameters().traderDays();
    }
}
