package floorwatch.provision;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

    /** What the engine goes by where no row is in force, as in a bundle that was stored before the parameter had one. Each is the shipped row's value. */
    static final Map<String, String> USUAL = Map.of(
            US_ZONES, "America/New_York America/Chicago US/Eastern US/Central EST5EDT",
            US_CLOSE, "16:00 America/New_York",
            US_NIGHT, "20:00 America/New_York",
            LAST_TRADE_WITHIN, "1h",
            QUIET_BETWEEN_DAYS, "3h",
            AUTO_EX_SIZE, "20",
            TYPICAL_PERCENTILE, "75",
            TYPICAL_LEAST_TRADES, "16",
            TYPICAL_LEAST_OWNERS, "32");

    /** A parameter that the engine reads for any rule that uses some word. One that is optional has no row in some stored bundles. */
    private record Implied(String key, ParameterType type, Mention word, boolean optional) {
        Implied(String key, ParameterType type, Mention word) {
            this(key, type, word, false);
        }
    }

    /** The rule that ends what is left of an order stands for the engine's ending of day orders. */
    private static final Mention DAYS = Mention.of("\\b", "Remainder dayEnds", "\\b");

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
    private static final List<Implied> IMPLIED = Stream.of(
                    Stream.of(
                            new Implied(TRADER_DAYS, ParameterType.NUMBER, TRADERS),
                            new Implied(PRICE_STEP, ParameterType.NUMBER, TRADERS),
                            new Implied(
                                    HISTORY, ParameterType.DURATION, Mention.of("\\b", "ofMember ofAccount", "\\b")),
                            new Implied(OWNER_TRADES, ParameterType.DURATION, OWNERS),
                            new Implied(OWNER_MESSAGES, ParameterType.DURATION, OWNERS),
                            new Implied(ROUND_LOT, ParameterType.NUMBER, QUOTATIONS),
                            new Implied(ROUND_LOT_BY_PRICE, ParameterType.TABLE, QUOTATIONS, true),
                            new Implied(US_ZONES, ParameterType.TEXT, Mention.of("\\b", "country", "\\b"), true),
                            new Implied(US_CLOSE, ParameterType.CLOCK_TIME, CLOSES, true),
                            new Implied(US_NIGHT, ParameterType.CLOCK_TIME, DAYS, true),
                            new Implied(
                                    LAST_TRADE_WITHIN,
                                    ParameterType.DURATION,
                                    Mention.of("\\b", "previousClose", "\\b"),
                                    true),
                            new Implied(QUIET_BETWEEN_DAYS, ParameterType.DURATION, DAYS, true),
                            new Implied(TYPICAL_ORDER, ParameterType.NUMBER, TYPICAL, true),
                            new Implied(TYPICAL_PERCENTILE, ParameterType.NUMBER, TYPICAL, true),
                            new Implied(TYPICAL_LEAST_TRADES, ParameterType.NUMBER, TYPICAL, true),
                            new Implied(TYPICAL_LEAST_OWNERS, ParameterType.NUMBER, TYPICAL, true),
                            new Implied(
                                    AUTO_EX_SIZE,
                                    ParameterType.NUMBER,
                                    Mention.of("\\b", "autoExQuantity", "\\b"),
                                    true),
                            new Implied(SCORE_AT_THRESHOLD, ParameterType.NUMBER, SCHEMES, true),
                            new Implied(SCORE_PER_REPEAT, ParameterType.NUMBER, SCHEMES, true),
                            new Implied(REPEATS_WITHIN, ParameterType.DURATION, SCHEMES, true)),
                    Stream.of("lookBack", "afterFill", "beforeFill", "longestLife", "longestFollow", "together")
                            .map(name -> new Implied(WITHDRAWAL + name, ParameterType.DURATION, WITHDRAWALS, true)),
                    Stream.of("prices", "bookPrices")
                            .map(name -> new Implied(WITHDRAWAL + name, ParameterType.NUMBER, WITHDRAWALS, true)))
            .flatMap(some -> some)
            .toList();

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
