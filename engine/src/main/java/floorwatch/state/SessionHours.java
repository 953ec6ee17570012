package floorwatch.state;

import floorwatch.event.Field;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.ZonedTime;
import floorwatch.reference.BusinessDays;
import floorwatch.reference.ExchangeCalendar;
import floorwatch.reference.InstrumentTerms;
import floorwatch.reference.Market;
import floorwatch.reference.Venue;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/** When a symbol's session closes, as far as that is known. Times of day are in the market's zone. */
public final class SessionHours {
    private static final BusinessDays WEEKDAYS = new BusinessDays(day -> false);
    private static final BusinessDays US_DAYS = new BusinessDays(ExchangeCalendar::isHoliday);

    private SessionHours() {}

    /** Today's close, which for a US stock or option is earlier when the exchanges close early. */
    public static @Nullable LocalTime close(Scope scope, @Nullable LocalTime otherwise) {
        LocalTime usual = usualClose(scope, otherwise);
        Instant early = usual != null && keepsUsHours(scope) ? ExchangeCalendar.earlyClose(scope.day()) : null;
        LocalTime local = early == null ? null : LocalTime.ofInstant(early, scope.zone());
        return local != null && local.isBefore(usual) ? local : usual;
    }

    /** The instrument's, or the market's, or the one given, or that of US stocks, or the venue's. */
    static @Nullable LocalTime usualClose(Scope scope, @Nullable LocalTime otherwise) {
        Market market = scope.market();
        LocalTime own =
                scope.symbol() == null ? null : (LocalTime) scope.terms().get(Field.CLOSES);
        LocalTime declared = own != null ? own : market.closes() != null ? market.closes() : otherwise;
        if (declared != null || !market.zoned()) {
            return market.zoned() ? declared : null;
        }
        if (keepsUsHours(scope)) {
            return timeOf(scope, ParameterUse.US_CLOSE, scope.day());
        }
        Venue venue = market.venue();
        return venue == null || venue.closes() == null || venue.zone() == null
                ? null
                : new ZonedTime(venue.closes(), venue.zone()).in(scope.zone(), scope.day());
    }

    /** When a US stock's night session begins on a date; {@link Long#MAX_VALUE} for any other symbol. */
    public static long nightBegins(Scope scope, LocalDate day) {
        return scope.terms().isUsSecurity()
                ? scope.market().moment(day, timeOf(scope, ParameterUse.US_NIGHT, day))
                : Long.MAX_VALUE;
    }

    /** The next date on which the symbol trades. */
    static LocalDate dayAfter(Scope scope, LocalDate day) {
        return scope.terms().is("crypto") ? day.plusDays(1) : (keepsUsHours(scope) ? US_DAYS : WEEKDAYS).after(day, 1);
    }

    private static boolean keepsUsHours(Scope scope) {
        return scope.symbol() == null
                ? InstrumentTerms.US.equals(scope.country())
                : scope.terms().isUsSecurity();
    }

    private static LocalTime timeOf(Scope scope, String parameter, LocalDate day) {
        Object time = scope.parameters().orUsual(parameter, scope);
        return time instanceof ZonedTime zoned ? zoned.in(scope.zone(), day) : (LocalTime) time;
    }
}
