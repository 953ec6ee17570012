package floorwatch.formats.fix;

import static org.apache.commons.collections4.IterableUtils.matchesAny;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonInclude;
import floorwatch.formats.orders.FillReport;
import floorwatch.formats.orders.TrackedOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/** One order through all its ClOrdIDs, with what its sessions have said of it. Checkpoints hold these fields by name. */
@JsonAutoDetect(fieldVisibility = Visibility.ANY, isGetterVisibility = Visibility.NONE)
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
final class Chain extends TrackedOrder implements Cloneable {
    private static final List<ZoneId> CLOCKS = List.of(ZoneId.of("America/New_York"), ZoneOffset.UTC);
    private static final long SHORTEST_NIGHT_SECONDS = 8 * 3600;

    /** The keys under which it is found. */
    List<String> keys = new ArrayList<>(6);

    /** The changes in the last request to replace it, for a report that does not repeat them. */
    Map<String, Object> proposed = Map.of();

    @Nullable
    String firstClientId;

    @Nullable
    String orderId;

    /** The ClOrdID of the last request to cancel it. */
    @Nullable
    String cancelRequest;

    /** The session that reported its last fill. */
    @Nullable
    String filledIn;

    /** In seconds since 1970. */
    long entered;

    long lastHeard;

    /** The log has the firm's request for it, and so would have a request to cancel it. */
    boolean requested;

    /** A second order has been sent with its ClOrdID, and the next reject is that one's. */
    boolean idUsedTwice;

    boolean acknowledged;
    boolean spread;
    boolean overnight;
    boolean cancelOnDisconnect;

    Chain(String market, String root, String id, @Nullable String symbol) {
        super(market, root, id, symbol);
    }

    /** For a checkpoint to fill in. */
    Chain() {
        this("", "", "", null);
    }

    /** As it now is, for a checkpoint to save later. */
    Chain copy() {
        Chain copy = (Chain) Failable.get(this::clone);
        copy.keys = List.copyOf(keys);
        return copy;
    }

    /** The side that the message gives it, if any. */
    @Nullable
    String sideIn(FixMessage message) {
        String side = OrderTerms.sideIfAny(message, 54);
        return inSecondCurrency ? FillReport.opposite(side) : side;
    }

    boolean lastsOneDay() {
        return hasTif("day", "ioc", "fok", "opg", "cls");
    }

    /** Whether a night lies between the last that was heard of it and the message, wherever the venue is. */
    boolean isOfEarlierDayThan(FixMessage message) {
        long now = message.time().toEpochSecond();
        long nights = lastHeard == 0 ? 0 : (now - lastHeard - 1) / SHORTEST_NIGHT_SECONDS;
        return nights > 1
                || (nights == 1 && matchesAny(CLOCKS, in -> !date(now, in).equals(date(lastHeard, in))));
    }

    private static LocalDate date(long second, ZoneId zone) {
        return LocalDate.ofInstant(Instant.ofEpochSecond(second), zone);
    }
}
