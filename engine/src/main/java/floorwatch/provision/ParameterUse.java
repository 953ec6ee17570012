package floorwatch.provision;

import static floorwatch.provision.ParameterType.CLOCK_TIME;
import static floorwatch.provision.ParameterType.DURATION;
import static floorwatch.provision.ParameterType.NUMBER;
import static floorwatch.provision.ParameterType.TABLE;
import static floorwatch.provision.ParameterType.TEXT;
import static java.util.Objects.requireNonNull;

import floorwatch.event.WrittenNumbers.Point;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place where a rule reads a parameter, as in {@code number("desk.large-order.limit")}. A bundle need have no row for one that is optional. */
public record ParameterUse(String key, ParameterType type, String place, boolean optional) {
    /** How long traders' histories are kept. A rule that looks at one reads this without naming it. */
    public static final String HISTORY = "history.retained";

    public static final String OWNER_TRADES = "history.ownerTrades";
    public static final String OWNER_MESSAGES = "history.ownerMessages";
    public static final String TRADER_DAYS = "history.traderDays";
    public static final String PRICE_STEP = "history.priceStep";
    public static final String ROUND_LOT = "consolidated.roundLot";

    public static final String ROUND_LOT_BY_PRICE = "consolidated.roundLotByPrice";
    public static final String US_ZONES = "market.usZones";
    public static final String US_CLOSE = "market.usClose";
    public static final String US_NIGHT = "market.usNight";
    public static final String LAST_TRADE_WITHIN = "market.lastTradeWithin";
    public static final String QUIET_BETWEEN_DAYS = "market.quietBetweenDays";
    public static final String AUTO_EX_SIZE = "market.autoExSize";
    public static final String TYPICAL_ORDER = "abuse.typicalOrder";
    public static final String TYPICAL_PERCENTILE = "abuse.typicalPercentile";
    public static final String TYPICAL_LEAST_TRADES = "abuse.typicalLeastTrades";
    public static final String TYPICAL_LEAST_OWNERS = "abuse.typicalLeastOwners";
    public static final String SCORE_AT_THRESHOLD = "abuse.scoreAtThreshold";
    public static final String SCORE_PER_REPEAT = "abuse.scorePerRepeat";
    public static final String REPEATS_WITHIN = "abuse.repeatsWithin";

    /** Starts the name of each parameter that says what a withdrawal is made of. */
    public static final String WITHDRAWAL = "abuse.withdrawal.";

    /**
     * A parameter that the engine reads for any rule that uses some word.
     *
     * @param optional whether it has no row in some stored bundles
     * @param usual the shipped row's value, if the engine goes by that where no row is in force
     */
    private record Implied(
            String key,
            ParameterType type,
            Mention word,
            boolean optional,
            @Nullable String usual) {}

    /** The rule that ends what is left of an order stands for the engine's ending of day orders. */
    private static final Mention DAYS = Mention.of("\\b", "Remainder dayEnds", "\\b");

    private static final Mention COUNTRY = Mention.of("\\b", "country", "\\b");
    private static final Mention CLOSES = Mention.of("\\b", "closes closesOr previousClose", "\\b");
    private static final Mention OWNERS = Mention.of(
            "\\b", "ofOwner flow push flood withdrawal publicVolume ownersLastFill ownersLastPull", "\\s*[.(]");
    private static final Mention QUOTATIONS = Mention.of("\\b", "consolidated awayQuotes", "\\s*[.(]");
    private static final Mention WITHDRAWALS = Mention.of("(?<=\\.)", "withdrawal", "\\s*\\(");
    private static final Mention SCHEMES = Mention.of("(?<=\\.)", "score oncePerScheme", "\\s*\\(");
    private static final Mention TYPICAL = Mention.of("\\b", "typicalQty typicalOrder", "\\b");
    private static final Mention TRADERS = Mention.of(
            "(?<=(?:[:()]|\\b(?:when|exists|not|or|and))\\s{0,2000})",
            "TraderFact OwnerFill Signal OwnerAlert News PriceChange",
            "\\s*\\(");
    private static final Map<ParameterType, Mention> CALLS = Stream.of(ParameterType.values())
            .collect(Collectors.toMap(
                    type -> type, type -> Mention.of("\\b", type.method(), "\\s*\\(\\s*\"([^\"]*)\"")));
    private static final List<Implied> IMPLIED = List.of(
            needed(TRADER_DAYS, NUMBER, TRADERS),
            needed(PRICE_STEP, NUMBER, TRADERS),
            needed(HISTORY, DURATION, Mention.of("\\b", "ofMember ofAccount", "\\b")),
            needed(OWNER_TRADES, DURATION, OWNERS),
            needed(OWNER_MESSAGES, DURATION, OWNERS),
            needed(ROUND_LOT, NUMBER, QUOTATIONS),
            optional(ROUND_LOT_BY_PRICE, TABLE, QUOTATIONS, null),
            optional(US_ZONES, TEXT, COUNTRY, "America/New_York America/Chicago US/Eastern US/Central EST5EDT"),
            optional(US_CLOSE, CLOCK_TIME, CLOSES, "16:00 America/New_York"),
            optional(US_NIGHT, CLOCK_TIME, DAYS, "20:00 America/New_York"),
            optional(LAST_TRADE_WITHIN, DURATION, Mention.of("\\b", "previousClose", "\\b"), "1h"),
            optional(QUIET_BETWEEN_DAYS, DURATION, DAYS, "3h"),
            optional(TYPICAL_ORDER, NUMBER, TYPICAL, null),
            optional(TYPICAL_PERCENTILE, NUMBER, TYPICAL, "75"),
            optional(TYPICAL_LEAST_TRADES, NUMBER, TYPICAL, "16"),
            optional(TYPICAL_LEAST_OWNERS, NUMBER, TYPICAL, "32"),
            optional(AUTO_EX_SIZE, NUMBER, Mention.of("\\b", "autoExQuantity", "\\b"), "20"),
            optional(SCORE_AT_THRESHOLD, NUMBER, SCHEMES, null),
            optional(SCORE_PER_REPEAT, NUMBER, SCHEMES, null),
            optional(REPEATS_WITHIN, DURATION, SCHEMES, null),
            optional(WITHDRAWAL + "lookBack", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "afterFill", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "beforeFill", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "longestLife", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "longestFollow", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "together", DURATION, WITHDRAWALS, null),
            optional(WITHDRAWAL + "prices", NUMBER, WITHDRAWALS, null),
            optional(WITHDRAWAL + "bookPrices", NUMBER, WITHDRAWALS, null));

    /** What the engine goes by where no row is in force, as in a bundle that was stored before the parameter had one. */
    static final Map<String, Object> USUAL = IMPLIED.stream()
            .filter(one -> one.usual != null)
            .collect(Collectors.toMap(
                    Implied::key,
                    one -> requireNonNull(one.type.parse(one.key, requireNonNull(one.usual), Point.DOT))));

    private static Implied needed(String key, ParameterType type, Mention word) {
        return new Implied(key, type, word, false, null);
    }

    private static Implied optional(String key, ParameterType type, Mention word, @Nullable String usual) {
        return new Implied(key, type, word, true, usual);
    }

    /** The rule id, which is the key up to its last dot. */
    public String rule() {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    public String parameter() {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    /** What the engine reads once some rule uses the word. */
    static Stream<ParameterUse> implied() {
        return IMPLIED.stream().map(one -> new ParameterUse(one.key, one.type, "", one.optional));
    }

    static List<ParameterUse> in(TextFile file) {
        String code = DrlText.withoutComments(file.text());
        List<ParameterUse> uses = new ArrayList<>();
        for (ParameterType type : ParameterType.values()) {
            for (MatchResult call : requireNonNull(CALLS.get(type)).in(code)) {
                uses.add(new ParameterUse(call.group(1), type, file.place(call.start()), false));
            }
        }
        IdentityHashMap<Mention, List<MatchResult>> found = new IdentityHashMap<>();
        found.put(TRADERS, TRADERS.in(code).isEmpty() ? List.of() : TRADERS.in(DrlText.withoutQuotes(code)));
        for (Implied implied : IMPLIED) {
            List<MatchResult> places = found.computeIfAbsent(implied.word, word -> word.in(code));
            if (!places.isEmpty()) {
                uses.add(new ParameterUse(
                        implied.key, implied.type, file.place(places.get(0).start()), implied.optional));
            }
        }
        return uses;
    }
}
