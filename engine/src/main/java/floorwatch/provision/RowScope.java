package floorwatch.provision;

import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.event.WrittenDates.Moment;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where, for whom and when a row holds. What is null is not limited. Names match in any letter case. */
public record RowScope(
        @Nullable String market,
        @Nullable String symbol,
        @Nullable String account,
        @Nullable String member,
        @Nullable Moment from,
        @Nullable Moment until) {

    /** {@code date} reads the date in a column. */
    static RowScope of(Sheet.Row row, Function<String, @Nullable Moment> date) {
        return new RowScope(
                name(row, "market"),
                name(row, "symbol"),
                name(row, "account"),
                name(row, "member"),
                date.apply("from"),
                date.apply("until"));
    }

    /** Whether it holds for everything and everyone, at all times. */
    public boolean isGeneral() {
        return isForAll() && from == null && until == null;
    }

    /** Whether it names no market, symbol or trader. */
    public boolean isForAll() {
        return market == null && symbol == null && account == null && member == null;
    }

    /** Adds the cells that are filled. */
    public Fields into(Fields fields) {
        return fields.with("market", market)
                .with("symbol", symbol)
                .with("account", account)
                .with("member", member)
                .with("from", Objects.toString(from, null))
                .with("until", Objects.toString(until, null));
    }

    void describe(StringBuilder canonical) {
        for (Object part : new @Nullable Object[] {market, symbol, account, member, from, until}) {
            canonical.append(part == null ? "" : part).append('\n');
        }
    }

    boolean covers(Parameters.Place place) {
        return (market == null || market.equalsIgnoreCase(place.marketName()))
                && (symbol == null
                        || symbol.equalsIgnoreCase(place.symbol())
                        || symbol.equalsIgnoreCase(place.underlying())
                        || place.formerNames().stream().anyMatch(symbol::equalsIgnoreCase))
                && (account == null || account.equalsIgnoreCase(place.account()))
                && (member == null || member.equalsIgnoreCase(place.member()))
                && begins(place.zone()) <= place.time()
                && place.time() < ends(place.zone());
    }

    long begins(ZoneId zone) {
        return from == null ? Long.MIN_VALUE : nanos(from, zone);
    }

    /** A date with no time holds to the end of that day. */
    long ends(ZoneId zone) {
        if (until == null) {
            return Long.MAX_VALUE;
        }
        boolean wholeDay = until.offset() == null && until.local().toLocalTime().equals(LocalTime.MIDNIGHT);
        return nanos(wholeDay ? new Moment(until.local().plusDays(1), null) : until, zone);
    }

    /** People write the year 9999 for "never". */
    private static long nanos(Moment moment, ZoneId zone) {
        Instant time = moment.in(zone).toInstant();
        return Math.abs(time.getEpochSecond()) >= Long.MAX_VALUE / Times.SECOND
                ? Long.signum(time.getEpochSecond()) * Long.MAX_VALUE
                : Times.nanos(time);
    }

    private static @Nullable String name(Sheet.Row row, String column) {
        String name = row.cell(column);
        return name == null ? null : name.toUpperCase(Locale.ROOT);
    }
}
