package floorwatch.vocabulary;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Times;
import floorwatch.history.Grouping;
import floorwatch.history.MemberDay;
import floorwatch.history.SeriesStatistics;
import floorwatch.measure.ConsolidatedTape;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What everyone has lately done in this symbol and market: the measure against which one trader's size is judged. */
public final class Flow {
    private static final MemberDay IDLE = new MemberDay();

    private final Scope scope;
    private final SeriesStatistics statistics;
    private final @Nullable String account;
    private final @Nullable String member;

    Flow(Scope scope, @Nullable String member, @Nullable String account) {
        this.member = member;
        this.scope = scope;
        this.statistics = scope.hasSeries() ? scope.series().statistics() : new SeriesStatistics();
        this.account = account;
    }

    /** The size that three in four of the last 64 owners did not exceed in what they showed of their latest order or quote, leaving out the fact's
     * own; null when there is none. A run of odd lots would pull a median down. The parameters abuse.typicalPercentile and abuse.typicalOrder change it. */
    public @Nullable BigDecimal typicalQty() {
        return ConsolidatedTape.typicalOrder(scope, statistics, scope.owner(member, account));
    }

    /** The orders, cancels, replaces and sides of quotes in the clock seconds that this time touches, up to 90. */
    public long messages(Duration within) {
        return statistics.messagesSince(start(scope, within) / Times.SECOND);
    }

    /** Every trade within this time, each once and not told apart by side. */
    public Recent trades(Duration within) {
        return new Activity(scope, Grouping.EVERYONE, "").trades(within);
    }

    /** The totals of the fact's member, on the latest day on which any member was active here. */
    public DayTotals ownDay() {
        return new DayTotals(member, requireNonNullElse(statistics.totals().get(member), IDLE));
    }

    static long start(Scope scope, Duration within) {
        if (within.toSeconds() > SeriesStatistics.SECONDS_KEPT) {
            throw new IllegalArgumentException("everyone's messages are counted for only 90s");
        }
        return scope.time() - within.toNanos();
    }
}
