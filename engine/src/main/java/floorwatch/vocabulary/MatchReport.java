package floorwatch.vocabulary;

import floorwatch.decision.Ruling;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.provision.Provision;
import floorwatch.state.Scope;
import floorwatch.state.Tickets;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** In observe mode, one taker's fills are about to be held against the book. A rule may say that they cannot be. */
public final class MatchReport extends Fact {
    private final List<Event> executions;
    private final @Nullable BookOrder taker;
    private final List<BookOrder> makers;
    private final Ruling ruling;

    public MatchReport(
            Scope scope, List<Event> executions, @Nullable BookOrder taker, List<BookOrder> makers, Ruling ruling) {
        super(scope);
        this.executions = executions;
        this.taker = taker;
        this.makers = makers;
        this.ruling = ruling;
    }

    /** The quantity executed. */
    public BigDecimal quantity() {
        return total(executions);
    }

    /** The incoming order, if the venue named it. */
    public @Nullable OpenOrder taker() {
        return view(taker);
    }

    /** Whether an execution is marked as an auction's, or fills an on-open or on-close order. */
    public boolean singlePriced() {
        return any(executions, execution -> execution.flag(Field.SINGLE_PRICE))
                || (taker != null && Tickets.isForAuction(taker))
                || any(makers, Tickets::isForAuction);
    }

    /** Whether a maker is a market order. */
    public boolean makerUnpriced() {
        return any(makers, maker -> maker.price() == Prices.NONE);
    }

    /** Whether a maker is a stop that no trade in the feed had reached. */
    public boolean makerUntriggered() {
        return any(makers, maker -> scope.series().stops(maker.side()).numberOf(maker) != null);
    }

    /** Whether the book already shows an event that is stamped after the first execution. */
    public boolean behindTheBook() {
        return scope.series().changed() > executions.get(0).time();
    }

    /** Counts the match as not judged, under this rule's id and title. The book still follows the venue. The first rule holds. */
    public void leaveUnjudged() {
        give(ruling, 0, false);
    }

    /** The same, but only if the venue filled other orders than the rulebook does. */
    public void leaveUnjudgedIfItDiffers() {
        Provision rule = scope.outbox().firing();
        scope.outbox().hold(() -> ruling.giveIfDifferent(rule));
    }

    /** Whether a market event has declared its market. */
    @PerSeries
    public boolean marketDeclared() {
        return scope.market().declared();
    }

    /** Whether any rule names its market's rulebook. */
    @PerSeries
    public boolean rulebookWritten() {
        return scope.parameters().isQuoted(rulebook());
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(taker());
        makers.forEach(maker -> draft.about(view(maker)));
        executions.forEach(draft::cite);
    }

    /** Most lists here have one item, for which a stream costs many times the test. */
    private static <T> boolean any(List<T> items, Predicate<T> test) {
        for (T item : items) {
            if (test.test(item)) {
                return true;
            }
        }
        return false;
    }
}
