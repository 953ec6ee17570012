package floorwatch.formats.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one message or group entry, in order. Logs break the session rules, so none of those is enforced. A value that
 * does not fit is a {@link BadEventException} that names its tag.
 */
final class FixMessage {
    record Pair(int tag, String value) {}

    private static final Set<String> NO_ID = Set.of("", "0", "NONE", "NA", "N/A", "[N/A]", "UNKNOWN", "-1");

    private static final Set<Integer> AMOUNTS = Set.of(31, 32, 38, 44, 99, 132, 133, 134, 135, 566, 637, 1364, 1365);

    private final List<Pair> pairs;
    private final @Nullable OffsetDateTime time;

    FixMessage(List<Pair> pairs, @Nullable OffsetDateTime time) {
        this.pairs = pairs;
        this.time = time;
    }

    List<Pair> pairs() {
        return pairs;
    }

    String type() {
        return code(35);
    }

    /** The same message, taken to have happened at this time. */
    FixMessage at(@Nullable OffsetDateTime happened) {
        return new FixMessage(pairs, happened);
    }

    boolean hasTime() {
        return time != null;
    }

    /** As {@link Timestamps} has settled it. */
    OffsetDateTime time() {
        if (time == null) {
            int tag = has(60) ? 60 : 52;
            need(tag);
            throw unfit(tag, "must be a UTC time such as 20260105-14:30:00.000");
        }
        return time;
    }

    @Nullable
    String get(int tag) {
        for (Pair pair : pairs) {
            if (pair.tag == tag) {
                return pair.value.isBlank() ? null : pair.value.strip();
            }
        }
        return null;
    }

    boolean has(int tag) {
        return get(tag) != null;
    }

    /** The first of the tags that is there. */
    @Nullable
    String first(int... tags) {
        for (int tag : tags) {
            if (has(tag)) {
                return get(tag);
            }
        }
        return null;
    }

    /** Empty when the tag is not there. */
    String code(int tag) {
        return requireNonNullElse(get(tag), "");
    }

    boolean is(int tag, String... codes) {
        return Arrays.asList(codes).contains(code(tag));
    }

    /** An id, unless it is one of the ways of writing that there is none. */
    @Nullable
    String id(int tag) {
        String id = code(tag);
        return NO_ID.contains(id.toUpperCase(Locale.ROOT)) ? null : id;
    }

    String need(int tag) {
        String value = get(tag);
        if (value == null) {
            throw new BadEventException(Dictionary.name(tag) + " is missing");
        }
        return value;
    }

    @Nullable
    BigDecimal number(int tag) {
        String value = get(tag);
        try {
            return value == null ? null : Values.number("", value);
        } catch (BadEventException e) {
            throw unfit(tag, "must be a number");
        }
    }

    @Nullable
    BigDecimal price(int tag) {
        BigDecimal price = number(tag);
        try {
            return price == null ? null : Values.price("", Values.rounded("", price));
        } catch (BadEventException e) {
            throw unfit(tag, "must have at most 10 digits before the point, and be 0 or at least 0.00000001");
        }
    }

    BigDecimal neededPrice(int tag) {
        need(tag);
        return requireNonNull(price(tag));
    }

    /** Whether a price or a quantity has more decimal places than events hold. */
    boolean isRounded() {
        return pairs.stream()
                .anyMatch(pair -> pair.value.length() > 10
                        && AMOUNTS.contains(pair.tag)
                        && pair.value.matches(".*\\.\\d{8}0*[1-9]\\d*"));
    }

    /** 0 when the tag is not there. */
    BigDecimal quantity(int tag) {
        return checked(tag, requireNonNullElse(number(tag), BigDecimal.ZERO));
    }

    /** A quantity that the sender has added up, perhaps in floating point. Null if it is missing or negative. */
    @Nullable
    BigDecimal total(int tag) {
        BigDecimal total = number(tag);
        return total == null || total.signum() < 0
                ? null
                : checked(tag, total.setScale(Values.PRICE_PLACES, RoundingMode.HALF_EVEN));
    }

    BadEventException unfit(int tag, String problem) {
        return BadEventException.of(Dictionary.name(tag), code(tag), problem);
    }

    boolean isResent() {
        return is(43, "Y") || is(97, "Y");
    }

    boolean hasRightChecksum() {
        int sum = 0;
        for (Pair pair : pairs) {
            if (pair.tag == 10) {
                return pair.value.startsWith(
                        Integer.toString(1000 + (sum & 0xff)).substring(1));
            }
            sum += '=' + 1;
            for (int digits = pair.tag; digits > 0; digits /= 10) {
                sum += '0' + digits % 10;
            }
            for (byte part : pair.value.getBytes(UTF_8)) {
                sum += part;
            }
        }
        return false;
    }

    /** The entries of a repeating group whose tags occur nowhere else. The last runs on to the end of the message. */
    List<FixMessage> group(int countTag) {
        return entries(countTag, tag -> false);
    }

    /** The entries of a repeating group, up to where the dictionary has it end. It must have them all. */
    List<FixMessage> bounded(int countTag) {
        List<FixMessage> entries = entries(countTag, tag -> Dictionary.ends(type(), countTag, tag));
        requireAll(countTag, entries);
        return entries;
    }

    /** Each entry of a repeating group, followed by what the message says outside the group. */
    List<FixMessage> expanded(int countTag) {
        List<FixMessage> entries = bounded(countTag);
        int start = indexOf(countTag) + 1;
        int end = start + entries.stream().mapToInt(entry -> entry.pairs.size()).sum();
        for (FixMessage entry : entries) {
            entry.pairs.addAll(pairs.subList(0, start));
            entry.pairs.addAll(pairs.subList(end, pairs.size()));
        }
        return entries;
    }

    void requireAll(int countTag, List<FixMessage> entries) {
        need(countTag);
        if (entries.isEmpty() || quantity(countTag).compareTo(BigDecimal.valueOf(entries.size())) > 0) {
            throw unfit(countTag, "is followed by " + entries.size() + " entries");
        }
    }

    private List<FixMessage> entries(int countTag, IntPredicate ends) {
        List<FixMessage> entries = new ArrayList<>(0);
        int start = is(countTag, "0") ? pairs.size() : indexOf(countTag) + 1;
        for (int i = start; i < pairs.size() && pairs.get(i).tag != 10 && !ends.test(pairs.get(i).tag); i++) {
            if (pairs.get(i).tag == pairs.get(start).tag) {
                entries.add(new FixMessage(new ArrayList<>(), time));
            }
            entries.get(entries.size() - 1).pairs.add(pairs.get(i));
        }
        return entries;
    }

    private int indexOf(int tag) {
        int index = 0;
        while (index < pairs.size() && pairs.get(index).tag != tag) {
            index++;
        }
        return index;
    }

    private BigDecimal checked(int tag, BigDecimal qty) {
        try {
            return qty.signum() == 0 ? BigDecimal.ZERO : Values.quantity("", Values.rounded("", qty));
        } catch (BadEventException e) {
            throw unfit(tag, "must be 0 or at least 0.00000001, with at most 18 digits");
        }
    }
}
