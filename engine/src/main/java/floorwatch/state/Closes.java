package floorwatch.state;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Times;
import floorwatch.provision.ParameterUse;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * A symbol's latest closing prices. Each is the previous close of one trading day, and of no other.
 *
 * @param given from an {@code instrument} event, with that event's time
 * @param last the last trade of the latest session that was seen to end, or that is about to
 * @param before that of the session before
 */
public record Closes(
        @Nullable Price given,
        @Nullable Price last,
        @Nullable Price before) {
    /** A price, and when it was made or given. */
    public record Price(long time, BigDecimal price) {}

    public static final Closes NONE = new Closes(null, null, null);

    /** The scope's symbol has had a regular trade that all can see. */
    public static void traded(Scope scope, BigDecimal price, boolean singlePriced) {
        LocalTime closes = SessionHours.close(scope, null);
        if (closes == null) {
            return;
        }
        long left = closes.toNanoOfDay()
                - scope.market().clock().timeOfDay(scope.time()).toNanoOfDay();
        long within = ((Duration) scope.parameters().orUsual(ParameterUse.LAST_TRADE_WITHIN, scope)).toNanos();
        if (left <= within && left >= (singlePriced ? -within : 0)) {
            Closes old = scope.root().closes().getOrDefault(scope.symbol(), NONE);
            if (old.last == null || old.last.time <= scope.time()) {
                boolean sameSession = old.last != null && scope.time() - old.last.time <= 2 * within;
                scope.root()
                        .closes()
                        .put(
                                requireNonNull(scope.symbol()),
                                new Closes(
                                        old.given,
                                        new Price(scope.time(), price),
                                        sameSession ? old.before : old.last));
            }
        }
    }

    /** The one that was given for the scope's day, or else the last trade of the trading day before. */
    public static @Nullable BigDecimal previous(Scope scope) {
        Closes closes = scope.root().closes().get(scope.symbol());
        if (closes == null) {
            return null;
        }
        LocalDate today = scope.day();
        if (closes.given != null && closes.givenFor(scope, closes.given).equals(today)) {
            return closes.given.price;
        }
        Price latest = closes.last != null && dayOf(scope, closes.last).isBefore(today) ? closes.last : closes.before;
        return latest != null
                        && SessionHours.dayAfter(scope, dayOf(scope, latest)).equals(today)
                ? latest.price
                : null;
    }

    /** For a trade that is busted or corrected. What then was the close is not known. */
    Closes without(long time) {
        return new Closes(given, isAt(last, time) ? null : last, isAt(before, time) ? null : before);
    }

    private static boolean isAt(@Nullable Price price, long time) {
        return price != null && price.time / Times.MILLISECOND == time / Times.MILLISECOND;
    }

    Closes giving(long time, BigDecimal price) {
        return new Closes(new Price(time, price), last, before);
    }

    /** A close that is given just before a split's notice may be adjusted already. The last trade tells, where there was one. */
    Closes restated(Restatement change, @Nullable BigDecimal lastTrade) {
        boolean adjusted = given != null
                && lastTrade != null
                && given.price
                                .subtract(change.price(lastTrade))
                                .abs()
                                .multiply(lastTrade.abs())
                                .compareTo(given.price
                                        .subtract(lastTrade)
                                        .abs()
                                        .multiply(change.price(lastTrade).abs()))
                        < 0;
        return new Closes(adjusted ? given : restated(given, change), restated(last, change), restated(before, change));
    }

    /** One that is given after the close, or on a day with no trading, is for the next trading day. */
    private LocalDate givenFor(Scope scope, Price price) {
        LocalDate day = dayOf(scope, price);
        LocalTime closes = SessionHours.usualClose(scope, null);
        boolean evening = closes != null
                && !closes.equals(LocalTime.MIDNIGHT)
                && price.time > scope.market().moment(day, closes);
        return evening
                ? SessionHours.dayAfter(scope, day)
                : day.equals(scope.day()) ? day : SessionHours.dayAfter(scope, day.minusDays(1));
    }

    private static LocalDate dayOf(Scope scope, Price price) {
        return LocalDate.ofInstant(Times.instant(price.time), scope.zone());
    }

    private static @Nullable Price restated(@Nullable Price old, Restatement change) {
        return old == null ? null : new Price(old.time, change.price(old.price));
    }
}
