package floorwatch.formats.orders;

import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** What the reports so far have told of one order. Its events keep its first id. Checkpoints hold these fields by name. */
public class TrackedOrder {
    public final String market;
    public final String root;
    public final String id;

    /** Null for a multileg order. */
    public final @Nullable String symbol;

    /** The fields of its order event, apart from its id, symbol and quantity. The map is replaced, never changed. */
    @JsonPropertyOrder(alphabetic = true)
    public Map<String, Object> terms = Map.of();

    public BigDecimal orderQty = BigDecimal.ZERO;
    public BigDecimal cumQty = BigDecimal.ZERO;

    /** What the events have left open. */
    public BigDecimal open = BigDecimal.ZERO;

    /** The part of CumQty for which no fill has been seen, and the part of that whose fills come later in the file. */
    public BigDecimal missed = BigDecimal.ZERO;

    public BigDecimal awaited = BigDecimal.ZERO;

    /** When it was entered or last changed, in nanoseconds since 1970. */
    public long changedAt;

    /** The venue has said that it is over, so a report that arrives late does not open it again. */
    public boolean endedByVenue;

    /** It is for an amount of money, and no report has given its quantity yet. */
    public boolean unsized;

    /** The next CumQty is taken on trust. */
    public boolean cumQtyUnknown;

    /** Its quantities are in a pair's second currency. Its events give them in the first, at {@link #rate}. */
    public boolean inSecondCurrency;

    public @Nullable BigDecimal rate;

    public TrackedOrder(String market, String root, String id, @Nullable String symbol) {
        this.market = market;
        this.root = root;
        this.id = id;
        this.symbol = symbol;
    }

    public boolean isOpen() {
        return open.signum() > 0 || unsized;
    }

    public @Nullable String text(String term) {
        return (String) terms.get(term);
    }

    public @Nullable BigDecimal number(String term) {
        Object value = terms.get(term);
        return value == null ? null : Values.number(term, value);
    }

    public boolean isAt(String term, @Nullable Object number) {
        return ObjectUtils.compare(number(term), number == null ? null : Values.number(term, number)) == 0;
    }

    public boolean hasTif(String... tifs) {
        return List.of(tifs).contains(String.valueOf(terms.get("tif")));
    }

    /** Whether the term is unknown here or there, or is the same. */
    public boolean agrees(String term, @Nullable String value) {
        return value == null || !terms.containsKey(term) || value.equals(terms.get(term));
    }
}
