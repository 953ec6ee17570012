package floorwatch.formats.fix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.IntObjectMap;
import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one message or group entry, in order. Logs break the session rules, so none of those is enforced. A value that
 * does not fit is a {@link BadEventException} that names its tag.
 *
 * @param happened as {@link Timestamps} has settled it
 * @param values each tag's first, once any has been asked for
 */
record FixMessage(List<Pair> pairs, @Nullable OffsetDateTime happened, IntObjectMap<String> values) {
    record Pair(int tag, String value) {}

    private static final Set<String> NO_ID = Set.of("", "0", "-1", "NONE", "NA", "N/A", "[N/A]", "UNKNOWN");
    private static final Set<Integer> AMOUNTS = Set.of(31, 32, 38, 44, 99, 132, 133, 134, 135, 566, 637, 1364, 1365);
    /** The tags that describe an instrument, and a leg's for the same things. */
    private static final int[] OF_INSTRUMENT = {55, 48, 22, 107, 167, 461, 541, 200, 201, 202, 231, 15, 207, 64};

    private static final int[] OF_LEG = {600, 602, 603, 620, 609, 608, 611, 610, 1358, 612, 614, 556, 616, 588};

    FixMessage(List<Pair> pairs, @Nullable OffsetDateTime happened) {
        this(pairs, happened, new IntObjectHashMap<>(pairs.size()));
    }

    String type() {
        return code(35);
    }

    FixMessage at(@Nullable OffsetDateTime time) {
        return new FixMessage(pairs, time, values);
    }

    /** A leg's instrument, under the tags of a message's own. */
    FixMessage asInstrument() {
        IntStream places = IntStream.range(0, OF_LEG.length);
        Stream<Pair> own = places.mapToObj(at -> new Pair(OF_INSTRUMENT[at], code(OF_LEG[at])));
        return new FixMessage(own.toList(), happened);
    }

    boolean hasTime() {
        return happened != null;
    }

    OffsetDateTime time() {
        if (happened == null) {
            throw unfit(has(60) ? 60 : 52, "must be a UTC time such as 20260105-14:30:00.000");
        }
        return happened;
    }

    LocalDate date() {
        return time().toLocalDate();
    }

    /** Empty when the tag is not there. */
    String code(int tag) {
        for (int at = values.isEmpty() ? pairs.size() - 1 : -1; at >= 0; at--) {
            values.put(pairs.get(at).tag, pairs.get(at).value.strip());
        }
        return values.getOrDefault(tag, "");
    }

    @Nullable
    String get(int tag) {
        return first(tag);
    }

    boolean has(int tag) {
        return !code(tag).isEmpty();
    }

    /** The first of the tags that is there. */
    @Nullable
    String first(int... tags) {
        for (int tag : tags) {
            String value = code(tag);
            if (!value.isEmpty()) {
                return value;
            }
        }
        return null;
    }

    boolean is(int tag, @Nullable String... codes) {
        return Arrays.asList(codes).contains(code(tag));
    }

    boolean fits(int tag, String pattern) {
        return has(tag) && code(tag).matches(pattern);
    }

    /** An id, unless it is one of the ways of writing that there is none. */
    @Nullable
    String id(int tag) {
        return NO_ID.contains(code(tag).toUpperCase(Locale.ROOT)) ? null : code(tag);
    }

    String need(int tag) {
        return Optional.ofNullable(get(tag)).orElseThrow(() -> unfit(tag, ""));
    }

    @Nullable
    BigDecimal number(int tag) {
        return checked(tag, "must be a number", number -> number);
    }

    @Nullable
    BigDecimal price(int tag) {
        String problem = "must be a number with at most 10 digits before the point, and 0 or at least 0.00000001";
        return checked(tag, problem, price -> Values.price("", Values.rounded("", price)));
    }

    BigDecimal neededPrice(int tag) {
        return Optional.ofNullable(price(tag)).orElseThrow(() -> unfit(tag, ""));
    }

    /** 0 when the tag is not there. */
    BigDecimal quantity(int tag) {
        boolean none = requireNonNullElse(number(tag), BigDecimal.ZERO).signum() == 0;
        String problem = "must be 0 or at least 0.00000001, with at most 18 digits";
        UnaryOperator<BigDecimal> check = qty -> Values.quantity("", Values.rounded("", qty));
        return none ? BigDecimal.ZERO : requireNonNull(checked(tag, problem, check));
    }

    /** A quantity that the sender has added up, perhaps in floating point. Null if it is missing or negative. */
    @Nullable
    BigDecimal total(int tag) {
        BigDecimal total =
                checked(tag, "must be a number", sum -> sum.setScale(Values.PRICE_PLACES, RoundingMode.HALF_EVEN));
        return total == null || total.signum() < 0 ? null : total.signum() == 0 ? BigDecimal.ZERO : quantity(tag);
    }

    /** Whether a price or a quantity has more decimal places than events hold. */
    boolean isRounded() {
        Predicate<Pair> longer =
                pair -> pair.value.indexOf('.') < pair.value.length() - 9 && AMOUNTS.contains(pair.tag);
        return matchesAny(pairs, pair -> longer.test(pair) && pair.value.matches(".*\\.\\d{8}0*[1-9]\\d*"));
    }

    /** That the tag is missing, or else that it has this problem. */
    BadEventException unfit(int tag, String problem) {
        String name = Dictionary.name(tag);
        return has(tag) ? BadEventException.of(name, code(tag), problem) : new BadEventException(name + " is missing");
    }

    boolean isResent() {
        return is(43, "Y") || is(97, "Y");
    }

    boolean isFromVenue() {
        return is(35, "8", "9", "3", "j", "r", "BZ", "b", "AI", "AE");
    }

    /** The venue's end of the session. */
    String market() {
        return requireNonNullElse(get(isFromVenue() ? 49 : 56), "FIX");
    }

    /** The same for both directions. */
    String session() {
        return code(49).compareTo(code(56)) <= 0 ? code(49) + '\u0001' + code(56) : code(56) + '\u0001' + code(49);
    }

    /** An execution report's ExecType as FIX 4.4 has it. FIX 4.2 tells of a cancel, a correction or a status in ExecTransType. */
    String execType() {
        int older = List.of("1", "2", "3").indexOf(code(20));
        return older >= 0 ? List.of("H", "G", "I").get(older) : requireNonNullElse(first(150, 39), "");
    }

    boolean isTrade() {
        return List.of("F", "1", "2").contains(execType());
    }

    boolean isNew() {
        return isReportOf("0", "A");
    }

    boolean isReportOf(String... execTypes) {
        return is(35, "8") && List.of(execTypes).contains(execType());
    }

    /** Whether it shows that the venue answers requests in this log. */
    boolean isAnswer() {
        return is(35, "9", "r", "BZ") || isReportOf("0", "4", "5", "6", "E");
    }

    String joined(String delimiter, int... tags) {
        String[] codes = new String[tags.length];
        Arrays.setAll(codes, at -> code(tags[at]));
        return String.join(delimiter, codes);
    }

    /** Some of its fields, as FIX writes them. */
    String text(String delimiter, IntPredicate tags) {
        StringBuilder text = new StringBuilder();
        select(pairs, pair -> tags.test(pair.tag))
                .forEach(pair -> text.append(pair.tag + "=" + pair.value + delimiter));
        return text.toString();
    }

    boolean hasRightChecksum() {
        int sum = 0;
        for (Pair pair : pairs.subList(0, indexOf(10))) {
            for (byte part : (pair.tag + "=" + pair.value + "\u0001").getBytes(UTF_8)) {
                sum += part;
            }
        }
        return code(10).startsWith(Integer.toString(1000 + (sum & 0xff)).substring(1));
    }

    /** The entries of a repeating group whose tags occur nowhere else. The last runs on to the end of the message. */
    List<FixMessage> group(int countTag) {
        return entries(countTag, tag -> false);
    }

    /** The entries of a repeating group, up to where the dictionary has it end. It must have them all. */
    List<FixMessage> bounded(int countTag) {
        return all(countTag, entries(countTag, tag -> Dictionary.ends(type(), countTag, tag)));
    }

    /** Each entry of a repeating group, followed by what the message says outside the group. */
    List<FixMessage> expanded(int countTag) {
        List<FixMessage> entries = bounded(countTag);
        int start = indexOf(countTag) + 1;
        int end = start + entries.stream().mapToInt(entry -> entry.pairs.size()).sum();
        entries.forEach(entry ->
                entry.pairs.addAll(ListUtils.union(pairs.subList(0, start), pairs.subList(end, pairs.size()))));
        return entries;
    }

    /** The entries, if they are as many as the message says. */
    List<FixMessage> all(int countTag, List<FixMessage> entries) {
        if (entries.isEmpty() || quantity(countTag).compareTo(BigDecimal.valueOf(entries.size())) > 0) {
            throw unfit(countTag, "is followed by " + entries.size() + " entries");
        }
        return entries;
    }

    private List<FixMessage> entries(int countTag, IntPredicate ends) {
        List<FixMessage> entries = new ArrayList<>(0);
        int start = is(countTag, "0") ? pairs.size() : indexOf(countTag) + 1;
        for (int i = start; i < pairs.size() && pairs.get(i).tag != 10 && !ends.test(pairs.get(i).tag); i++) {
            if (pairs.get(i).tag == pairs.get(start).tag) {
                entries.add(new FixMessage(new ArrayList<>(), happened));
            }
            entries.get(entries.size() - 1).pairs.add(pairs.get(i));
        }
        return entries;
    }

    private int indexOf(int tag) {
        int index = ListUtils.indexOf(pairs, pair -> pair.tag == tag);
        return index < 0 ? pairs.size() : index;
    }

    private @Nullable BigDecimal checked(int tag, String problem, UnaryOperator<BigDecimal> check) {
        try {
            return has(tag) ? check.apply(Values.number("", code(tag))) : null;
        } catch (BadEventException e) {
            throw unfit(tag, problem);
        }
    }
}
