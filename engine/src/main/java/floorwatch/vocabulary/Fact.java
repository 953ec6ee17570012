package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.decision.Instructions;
import floorwatch.decision.Ruling;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.guard.LimitException;
import floorwatch.history.Action;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.measure.ConsolidatedTape;
import floorwatch.measure.OwnerSide;
import floorwatch.measure.PulledOrders;
import floorwatch.provision.NameList;
import floorwatch.provision.Parameters;
import floorwatch.provision.Provision;
import floorwatch.provision.ZonedTime;
import floorwatch.reference.Restatement;
import floorwatch.state.Cancellation;
import floorwatch.state.Scope;
import floorwatch.state.SessionHours;
import floorwatch.state.SymbolDay;
import floorwatch.state.Unknown;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that has just happened. Rules see each fact once, and then it is gone. */
public abstract class Fact {
    private static final int MOST_TALLIES = 100_000;
    private static final int LONGEST_TALLY = 1000;

    final Scope scope;

    /** Whom it is about; null for the member and the account that its event names. */
    final @Nullable Actor actor;

    Fact(Scope scope) {
        this(scope, null);
    }

    Fact(Scope scope, @Nullable Actor actor) {
        this.scope = scope;
        this.actor = actor;
    }

    /** When it happened, in event time. */
    public Instant time() {
        return Times.instant(scope.time());
    }

    /** The date in the market's zone, or in UTC if that is not known. */
    @PerSeries
    public final LocalDate day() {
        return scope.day();
    }

    /** The time of day in the market's zone; null if that is not known. */
    public @Nullable LocalTime timeOfDay() {
        return scope.known(
                scope.market().zoned() ? scope.market().clock().timeOfDay(scope.time()) : null, Unknown.ZONE);
    }

    /** How long after the given moment it happened. */
    public @Nullable Duration since(@Nullable Instant earlier) {
        return earlier == null ? null : Duration.ofSeconds(-earlier.getEpochSecond(), scope.time() - earlier.getNano());
    }

    /** The market's name. */
    @PerSeries
    public final @Nullable String market() {
        return scope.marketName();
    }

    /** The symbol. */
    public @Nullable String symbol() {
        return scope.symbol();
    }

    /** The root that the symbol belongs to. */
    public @Nullable String underlying() {
        return scope.underlying();
    }

    /** The market's rulebook, in lower case. */
    @PerSeries
    public final String rulebook() {
        return scope.market().rulebook();
    }

    /** The market's mode: match or observe. */
    @PerSeries
    public final String mode() {
        return scope.market().observed() ? "observe" : "match";
    }

    /** The symbol's book in this market. */
    public @Nullable Book book() {
        return scope.hasSeries() ? new Book(scope) : null;
    }

    /** The symbol's terms. */
    @PerSeries
    public final @Nullable Instrument instrument() {
        return scope.symbol() == null ? null : new Instrument(scope);
    }

    /** The member appointed as the class's specialist in this market. */
    public @Nullable String specialist() {
        return scope.hasListing() ? scope.listing().specialist() : null;
    }

    /** The members appointed in a role in this class and market, by name. */
    public List<Participant> appointed(String role) {
        return !scope.hasListing()
                ? List.of()
                : scope.listing().roles().entrySet().stream()
                        .filter(appointment -> appointment.getValue().equals(role))
                        .map(appointment -> participant(appointment.getKey()))
                        .toList();
    }

    /** The class's wheel in this market. */
    public @Nullable Crowd wheel() {
        return scope.hasListing() ? new Crowd(scope.listing().wheel()) : null;
    }

    /** What is known about a member. */
    public Participant participant(@Nullable String member) {
        return new Participant(scope, member);
    }

    /** What the fact's member has lately done in this symbol. For a Trade, that is the taker's. */
    public Activity ofMember() {
        return ofMember(atFault());
    }

    /** What a member has lately done in this symbol. */
    public Activity ofMember(@Nullable String member) {
        return new Activity(scope, Grouping.MEMBER, member);
    }

    /** What the fact's account has lately done in this symbol. For a Trade, that is the taker's. */
    public Activity ofAccount() {
        return ofAccount(accountAtFault());
    }

    /** What an account has lately done in this symbol. */
    public Activity ofAccount(@Nullable String account) {
        return new Activity(scope, Grouping.ACCOUNT, account);
    }

    /**
     * Who is behind the fact, in words: the participant that has declared its account, or else the account, or else the
     * member. Null when it has neither, and for an omnibus account.
     */
    public @Nullable String owner() {
        return scope.owner(atFault(), accountAtFault());
    }

    /** What the fact's owner has just done in this symbol, as far back as history.ownerTrades and history.ownerMessages. */
    public Activity ofOwner() {
        return new Activity(scope, Grouping.OWNER, owner());
    }

    /** The fact's owner's orders that rest on a side, at the best so many prices. */
    public Orders ownersResting(String side, Object prices) {
        OwnerSide own = new OwnerSide(scope, owner(), scope.series(), Side.of(side), BigDecimal.ONE);
        return new Orders(scope.series(), own.atBest(Arithmetic.roundDown(prices)));
    }

    /** When the fact's owner was last filled on a side of this symbol, or the same way in another of the root, in any market; as far back as history.ownerTrades. */
    public @Nullable Instant ownersLastFill(@Nullable String side) {
        long last = side == null || !scope.hasSeries()
                ? Long.MIN_VALUE
                : scope.root().filledIn().last(scope, owner(), Side.of(side));
        return last == Long.MIN_VALUE || last < ConsolidatedTape.oldestTrade(scope) ? null : Times.instant(last);
    }

    /** When, within this time, it last cancelled, shrank or moved away a shown order on a side of this symbol, in any market. */
    public @Nullable Instant ownersLastPull(@Nullable String side, Duration within) {
        long last = side == null
                ? Long.MIN_VALUE
                : PulledOrders.lastPull(
                        scope,
                        owner(),
                        Side.of(side),
                        Activity.start(scope, Grouping.OWNER, ActionType.CANCEL, within));
        return last == Long.MIN_VALUE ? null : Times.instant(last);
    }

    /** What has traded in this symbol within this time in the markets whose data is public; null if there is none. */
    public @Nullable BigDecimal publicVolume(Duration within) {
        ConsolidatedTape tape = new ConsolidatedTape(scope, symbol());
        return tape.isPublic()
                ? Values.tidy(tape.trades(Activity.start(scope, Grouping.EVERYONE, ActionType.TRADE, within))
                        .total(Action.Measure.QUANTITY))
                : null;
    }

    /** The side in the underlying that a side of this symbol amounts to: the same, or for a put the other. */
    public @Nullable String directionOf(@Nullable String side) {
        return scope.symbol() != null && "put".equals(scope.terms().putCall()) ? Arithmetic.opposite(side) : side;
    }

    /** The shares that a quantity of a stock, or of an option or a single-stock future on one, stands for; otherwise null. */
    public @Nullable BigDecimal sharesIn(Object quantity) {
        String kind = scope.symbol() == null ? null : scope.known(scope.terms().kind(), Unknown.KIND);
        boolean onStock =
                ("ssf".equals(kind) || ("option".equals(kind) && scope.terms().nms()))
                        && !scope.root().declaresFuture();
        BigDecimal shares = "stock".equals(kind)
                ? BigDecimal.ONE
                : onStock ? scope.known(scope.terms().multiplier(), Unknown.MULTIPLIER) : null;
        return shares == null ? null : Values.tidy(Arithmetic.decimal(quantity).multiply(shares));
    }

    /** What a quantity of the symbol at a price is worth in its own currency; null if its multiplier or the unit of its price is not known. */
    public @Nullable BigDecimal valueOf(Object quantity, Object price) {
        return scope.symbol() == null
                ? null
                : Amount.inOwnCurrency(scope, Arithmetic.decimal(quantity), Arithmetic.decimal(price));
    }

    /** A price of an earlier moment, as it is after the symbol's splits and changes of currency since; null if it cannot be converted. */
    public @Nullable BigDecimal priceNow(@Nullable Object price, Instant then) {
        Restatement change = Restatement.since(Times.nanos(then), scope.restatements());
        return price == null || !change.keepsPrices() ? null : change.price(Arithmetic.decimal(price));
    }

    /** A quantity of an earlier moment, in today's shares. */
    public BigDecimal quantityNow(Object quantity, Instant then) {
        return Restatement.since(Times.nanos(then), scope.restatements()).quantity(Arithmetic.decimal(quantity));
    }

    /** A quantity of today, in the shares that the symbol had before any split; for a memo that outlasts one. */
    public BigDecimal unsplit(Object quantity) {
        return Restatement.since(Long.MIN_VALUE, scope.restatements())
                .quantities()
                .inverse()
                .of(Arithmetic.decimal(quantity));
    }

    /** What everyone has lately done in this symbol. */
    public Flow flow() {
        return new Flow(scope, atFault(), accountAtFault());
    }

    /** The symbol's quotations across markets. */
    public Consolidated consolidated() {
        return new Consolidated(scope);
    }

    /** Whether the market's feed shows the whole book. */
    @PerSeries
    public final boolean fullBook() {
        return scope.market().fullBook();
    }

    /** Whether the market's feed has records only when its firm acts, so that a gap in it is no silence. */
    @PerSeries
    public final boolean sparse() {
        return scope.market().sparse();
    }

    /** Whether the market's input is an extract, or has no heartbeats, so that a gap in it shows nothing. */
    public boolean mayBeQuiet() {
        Event declaration = scope.world().directory().declaration(scope.marketName());
        return declaration != null && declaration.flag(Field.MAY_BE_QUIET);
    }

    /** The kind of instrument that the market mainly lists, if it is a known venue. */
    @PerSeries
    public final @Nullable String venueLists() {
        return scope.market().lists();
    }

    /** False where the market's records have only dates, or times cut to the minute, so that what lies seconds apart cannot be timed or put in order. */
    @PerSeries
    public final boolean timed() {
        return timedToTheMinute() && !scope.market().minutesOnly();
    }

    /** False where the market's records have dates but no times of day. */
    @PerSeries
    public final boolean timedToTheMinute() {
        return !scope.market().datesOnly();
    }

    /** The instrument's country, or else its market's; null if nothing shows it. */
    @PerSeries
    public final @Nullable String country() {
        boolean elsewhere = scope.market().zoned() && !(scope.zone() instanceof ZoneOffset);
        return elsewhere ? scope.country() : scope.known(scope.country(), Unknown.COUNTRY);
    }

    /** The name of the market's zone, such as Europe/Berlin; null if it is not known. */
    @PerSeries
    public final @Nullable String zone() {
        return scope.known(scope.market().zoned() ? scope.zone().getId() : null, Unknown.ZONE);
    }

    /** The business calendar, in the market's zone, or New York's when there is no market. */
    public BusinessCalendar calendar() {
        return new BusinessCalendar(scope, false);
    }

    /** The same calendar, which in the US also knows the stock exchanges' holidays and early closes. */
    public BusinessCalendar tradingCalendar() {
        return new BusinessCalendar(scope, "US".equals(scope.country()));
    }

    /** The currency that the symbol's prices are in; null if it is not known. A dollar sign in a message stands for it. */
    public @Nullable String currency() {
        return scope.currency();
    }

    /** The time of today's close: the instrument's, or else the market's, or else that of US stocks or of a known venue; null if it is not known. A US stock's or option's is earlier when the exchanges close early. */
    public @Nullable LocalTime closes() {
        return closesOr(null);
    }

    /** As closes, with this time, if there is one, where neither the instrument nor the market declares one. */
    public @Nullable LocalTime closesOr(@Nullable LocalTime usual) {
        return scope.known(SessionHours.close(scope, usual), scope.market().zoned() ? Unknown.CLOSE : Unknown.ZONE);
    }

    /** How long it is until the clock next shows this time of day, such as a close at midnight. */
    public @Nullable Duration until(@Nullable LocalTime time) {
        LocalTime now = time == null ? null : timeOfDay();
        return now == null || time == null
                ? null
                : Duration.ofNanos(Math.floorMod(
                        time.toNanoOfDay() - now.toNanoOfDay(),
                        Duration.ofDays(1).toNanos()));
    }

    /** When the trading day ends and day orders lapse; null where they never do, and for a fact with no symbol. */
    public @Nullable Instant dayEnds() {
        long end = scope.symbol() == null ? Long.MAX_VALUE : scope.market().dayEndAfter(scope.time(), scope.terms());
        return end == Long.MAX_VALUE ? null : Times.instant(end);
    }

    /** A numeric parameter, named as rule id, dot, parameter. */
    @PerSeries
    public final @Nullable BigDecimal number(String parameter) {
        return (BigDecimal) parameter(parameter);
    }

    /** A duration parameter. */
    @PerSeries
    public final @Nullable Duration duration(String parameter) {
        return (Duration) parameter(parameter);
    }

    /** A true-or-false parameter. */
    @PerSeries
    public final boolean flag(String parameter) {
        return requireNonNullElse((Boolean) parameter(parameter), false);
    }

    /** A text parameter; null when it is empty. */
    @PerSeries
    public final @Nullable String text(String parameter) {
        return (String) parameter(parameter);
    }

    /** A date parameter; null when it is empty. */
    @PerSeries
    public final @Nullable LocalDate date(String parameter) {
        return (LocalDate) parameter(parameter);
    }

    /** A time-of-day parameter, in the market's zone. One that names a zone of its own is converted. Null when it is empty. */
    @PerSeries
    public final @Nullable LocalTime clockTime(String parameter) {
        Object time = parameter(parameter);
        return time instanceof ZonedTime zoned ? zoned.in(scope.zone(), day()) : (LocalTime) time;
    }

    /** A table parameter's value at its highest step that is not above the key. */
    @PerSeries
    public final @Nullable BigDecimal table(String parameter, @Nullable Object key) {
        return key == null ? null : scope.parameters().lookUp(parameter, Arithmetic.decimal(key), placeOf(parameter));
    }

    /** Whether the fact's symbol, root, account or member is on a list at this time. */
    @PerSeries
    public final boolean onList(String list) {
        NameList names = names(list);
        return !names.isEmpty() && names.reason(place()) != null;
    }

    /** Whether this name is on a list at this time. */
    @PerSeries
    public final boolean onList(String list, @Nullable String name) {
        return names(list).reason(name, place()) != null;
    }

    /** The reason that a list gives for the fact's symbol, root, account or member; null if it gives none. */
    public @Nullable String listReason(String list) {
        String reason = names(list).reason(place());
        return reason == null || reason.isEmpty() ? null : reason;
    }

    /** Whether a memo of this kind and ref is kept in this market and symbol. On a fact that is common, it is much quicker than not Memo(...). */
    public boolean hasMemo(String kind, @Nullable String ref) {
        return scope.world().memos().has(scope, kind, ref);
    }

    /** How many memos of this kind about the fact's owner, made before a moment, are kept in this root. */
    public long remembered(String kind, Instant before) {
        return scope.root().memos().stream()
                .filter(memo -> memo.subject().kind().equals(kind)
                        && memo.time() < Times.nanos(before)
                        && Objects.equals(owner(), scope.owner(memo.subject())))
                .count();
    }

    /** Whether a rule on this fact can see the memo. A pattern asks this by itself. */
    public boolean sees(Memo memo) {
        return memo.home() == null || Objects.equals(memo.home(), scope.root().name());
    }

    /** All that has traded in the symbol since it was first seen, in every market; for telling how much traded between two facts. */
    public BigDecimal volumeSoFar() {
        SymbolDay day = symbolDay();
        return day == null
                ? BigDecimal.ZERO
                : Values.tidy(day.earlier().add(day.prices().volume()));
    }

    /** How many trades the symbol has had, in every market, on its latest day with any. */
    public long tradesToday() {
        return symbolDay() == null ? 0 : requireNonNull(symbolDay()).prices().trades();
    }

    /** Their average size; null if there was none. */
    public @Nullable BigDecimal averageTrade() {
        return symbolDay() == null
                ? null
                : Arithmetic.ratio(requireNonNull(symbolDay()).prices().volume(), tradesToday());
    }

    /** A running total that rules keep for this root in this market, or in the trader stage for this owner. It starts at 0. */
    public BigDecimal tally(String name) {
        return scope.root().tallies().getOrDefault(tallyKey(name), BigDecimal.ZERO);
    }

    /** Sets a running total. */
    public void setTally(String name, Object amount) {
        BigDecimal total = Values.tidy(Arithmetic.decimal(amount));
        Map<String, BigDecimal> tallies = scope.root().tallies();
        String key = tallyKey(name);
        if (total.signum() != 0 && !tallies.containsKey(key)) {
            LimitException.check(name.length(), LONGEST_TALLY, "it named a tally with more than %,d characters");
            LimitException.check(tallies.size() + 1L, MOST_TALLIES, "its root has room for no more than %,d tallies");
        }
        BigDecimal before = total.signum() == 0 ? tallies.remove(key) : tallies.put(key, total);
        scope.outbox().undoOnFailure(() -> tallies.compute(key, (unused, now) -> before));
    }

    /** In match mode, cancels what is open of an order, with the outcome cancelled, before the next order meets the book. */
    public void cancelResting(@Nullable OpenOrder order) {
        if (order != null) {
            Cancellation request = order.cancellation(rule());
            scope.outbox().hold(() -> scope.world().cancellations().add(request));
        }
    }

    /** The same for each order of a group. */
    public void cancelResting(Orders group) {
        group.views().forEach(this::cancelResting);
    }

    /** Raises an alert. In the message, a name in braces stands for that value of the alert or field of the event. */
    public AlertDraft alert(String message) {
        AlertDraft draft = draft(message);
        scope.outbox().hold(draft::send);
        return draft;
    }

    /** Gives an outcome with this status to the order or notice that the fact is about. */
    public OutcomeDraft outcome(String status) {
        OutcomeDraft draft = new OutcomeDraft(scope, status).order(reference());
        scope.outbox().hold(draft::send);
        return draft;
    }

    /** Starts a memo of this kind about the fact, for later rules to find. Finish it by saying how long it is kept. */
    public MemoDraft remember(String kind) {
        return new MemoDraft(scope, kind, atFault(), accountAtFault(), reference());
    }

    /** Tells the trader stage something about the fact's owner, as a Signal of this kind. */
    public SignalDraft signal(String kind) {
        SignalDraft signal = new SignalDraft(scope, kind, draft(kind));
        scope.outbox().hold(signal::send);
        return signal;
    }

    AlertDraft draft(String message) {
        AlertDraft draft = new AlertDraft(scope, message).member(atFault()).account(accountAtFault());
        describe(draft);
        return draft;
    }

    /** One rule id refuses an event only once. An exemption from the rule lifts the refusal too. */
    AlertDraft refusal(String message, Instructions instructions) {
        AlertDraft draft = draft(message);
        String rule = rule();
        scope.outbox().hold(() -> {
            if (draft.exemption() != null || instructions.refuse(rule)) {
                draft.send();
            }
        });
        return draft;
    }

    /** Adds the orders, evidence and placeholders that every alert about this fact has. */
    void describe(AlertDraft draft) {
        draft.cite(scope.event());
    }

    final @Nullable String atFault() {
        return actor != null ? actor.member() : scope.event().optionalText(Field.MEMBER);
    }

    final @Nullable String accountAtFault() {
        return actor != null ? actor.account() : scope.event().optionalText(Field.ACCOUNT);
    }

    @Nullable
    String reference() {
        Event event = scope.event();
        return event.optionalText(event.has(Field.ID) ? Field.ID : Field.REF);
    }

    static BigDecimal total(List<Event> executions) {
        BigDecimal total = BigDecimal.ZERO;
        for (Event execution : executions) {
            total = total.add(execution.decimal(Field.QTY));
        }
        return Values.tidy(total);
    }

    void give(Ruling ruling, long qty, boolean setAside) {
        Provision rule = scope.outbox().firing();
        scope.outbox().hold(() -> ruling.give(rule, qty, setAside));
    }

    String rule() {
        return scope.outbox().firing().id();
    }

    @Nullable
    OpenOrder view(@Nullable BookOrder order) {
        return order == null ? null : new OpenOrder(order, scope.series());
    }

    private @Nullable Object parameter(String key) {
        Object constant = scope.parameters().constant(key);
        return constant != null ? constant : scope.parameters().get(key, placeOf(key));
    }

    private Parameters.Place placeOf(String parameter) {
        if (!scope.parameters().namesTraders(parameter)) {
            return scope;
        }
        scope.varies();
        return place();
    }

    private NameList names(String list) {
        NameList names = scope.parameters().list(list);
        if (!names.isEmpty()) {
            scope.varies();
        }
        return names;
    }

    private @Nullable SymbolDay symbolDay() {
        return scope.symbol() == null ? null : scope.root().days().get(scope.symbol());
    }

    private Parameters.Place place() {
        return scope.about(atFault(), accountAtFault());
    }

    private String tallyKey(String name) {
        return name + "\n" + (scope.world().isOfTraders() ? "" : requireNonNullElse(scope.marketName(), ""));
    }
}
