package floorwatch.state;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Values;
import floorwatch.kernel.Actor;
import floorwatch.output.Money;
import floorwatch.provision.Parameters;
import floorwatch.provision.Rates;
import floorwatch.reference.Directory;
import floorwatch.reference.InstrumentTerms;
import floorwatch.reference.Market;
import floorwatch.reference.Restatement;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where and when the engine is working, and the event that brought it there. */
public final class Scope implements Parameters.Place {
    private record About(
            @Nullable String marketName,
            @Nullable String symbol,
            @Nullable String underlying,
            long time,
            ZoneId zone,
            @Nullable String member,
            @Nullable String account,
            List<String> formerNames)
            implements Parameters.Place {}

    /** Starts the name of an owner's root, and so the ids of its outputs. */
    private static final String OWNER = "@";

    private final World world;
    private final Root root;
    private final Market market;
    private final @Nullable String symbol;
    private final long time;
    private final Event event;
    private @Nullable Listing listing;
    private @Nullable Series series;
    private @Nullable InstrumentTerms terms;

    private boolean beingBound;
    private boolean varied;
    private @Nullable String ownedAccount;
    private @Nullable String owner;
    private int lacked;
    private @Nullable String fault;
    private boolean timer;
    private @Nullable String underlying;

    public Scope(World world, Root root, @Nullable String market, @Nullable String symbol, long time, Event event) {
        this(world, root, market == null ? null : root.findListing(market), market, symbol, time, event);
    }

    /** The listing is the root's in that market, if it has one yet. */
    Scope(
            World world,
            Root root,
            @Nullable Listing listing,
            @Nullable String market,
            @Nullable String symbol,
            long time,
            Event event) {
        this(world, root, world.whereabouts().market(root, listing, market, symbol, time, event), symbol, time, event);
        this.listing = listing;
    }

    private Scope(World world, Root root, Market market, @Nullable String symbol, long time, Event event) {
        this.world = world;
        this.root = root;
        this.market = market;
        this.symbol = symbol;
        this.time = time;
        this.event = event;
        this.underlying = root.names().root();
    }

    public static Scope in(World world, Series series, long time, Event event) {
        Scope scope = new Scope(
                world,
                series.listing().root(),
                series.listing(),
                series.listing().market(),
                series.symbol(),
                time,
                event);
        scope.series = series;
        return scope;
    }

    public static Scope of(World world, Pulses.Beat beat) {
        return new Scope(world, world.root(null), Pulses.marketOf(beat.event()), null, beat.time(), beat.event());
    }

    /** In the trader stage, where one owner meets an input. */
    public static Scope ofOwner(World world, String owner, TraderInput input) {
        Market market = world.directory().market(input.where().market());
        ZoneId zone = input.where().zone();
        Scope scope = new Scope(
                world,
                world.root(OWNER + owner),
                market.zoned() || zone == null ? market : world.directory().inZone(market, zone),
                input.where().symbol(),
                input.time(),
                input.event());
        scope.underlying = input.where().underlying();
        scope.terms = input.where().terms();
        return scope;
    }

    /** The same moment, in one of the root's symbols. */
    public Scope in(String otherSymbol) {
        return new Scope(world, root, market.name(), otherSymbol, time, event);
    }

    /** The same event, at another place and time in the root. */
    public Scope at(@Nullable String otherMarket, @Nullable String otherSymbol, long otherTime) {
        return new Scope(world, root, otherMarket, otherSymbol, otherTime, event);
    }

    /** The moment at which a memo's time is up. */
    public static Scope due(World world, StoredMemo memo) {
        StoredMemo.Subject subject = memo.subject();
        Scope scope = new Scope(
                world,
                world.root(subject.underlying()),
                subject.market(),
                subject.symbol(),
                memo.until(),
                memo.event());
        scope.timer = true;
        if (world.isOfTraders()) {
            scope.underlying = memo.about();
        }
        return scope;
    }

    /** Whether a memo's timer, not an event, brought the engine here. */
    public boolean isTimer() {
        return timer;
    }

    public World world() {
        return world;
    }

    public Parameters parameters() {
        return world.parameters();
    }

    public Outbox outbox() {
        return world.outbox();
    }

    public TraderOutlet traders() {
        return world.traders();
    }

    public Root root() {
        return root;
    }

    public Market market() {
        return market;
    }

    public Event event() {
        return event;
    }

    public boolean hasListing() {
        return market.name() != null && root.name() != null && !world.isOfTraders();
    }

    public boolean hasSeries() {
        return hasListing() && symbol != null;
    }

    public Listing listing() {
        if (listing == null) {
            listing = root.listing(requireNonNull(market.name()));
        }
        return listing;
    }

    /** The terms of the scope's symbol. */
    public InstrumentTerms terms() {
        Series found = findSeries();
        if (found != null) {
            return world.whereabouts().binding(found, market, time).terms();
        }
        if (terms == null) {
            terms = world.whereabouts().terms(root, market, requireNonNull(symbol), time, event);
        }
        return terms;
    }

    /** Null where there is no series, or it has just changed its symbol. */
    public @Nullable SeriesBinding binding() {
        Series found = findSeries();
        return found == null || !found.symbol().equals(symbol)
                ? null
                : world.whereabouts().binding(found, market, time);
    }

    private @Nullable Series findSeries() {
        if (series == null && hasSeries()) {
            series = listing().find(symbol);
        }
        return series;
    }

    /** A constraint is about to be tried for the whole series. Meanwhile nothing is counted as lacking. */
    public void beginBinding() {
        beingBound = true;
        varied = false;
    }

    /** Returns whether the constraint's answer holds for the whole series. */
    public boolean endBinding() {
        beingBound = false;
        return !varied;
    }

    /** The word that is being read must be read again for each fact. */
    public void varies() {
        varied = true;
    }

    /** What another series of the root is, at the same moment. */
    public InstrumentTerms termsOf(Series other) {
        return world.whereabouts().terms(other, time);
    }

    /** Counts, once for the scope, that a rule has asked for something that is not known of what has this name. */
    public void lacks(Unknown what, @Nullable String name) {
        varies();
        if (!beingBound && (lacked & what.bit()) == 0 && world.answersFor(root)) {
            lacked |= what.bit();
            world.counts().add(what.reason(), name);
        }
    }

    /** The value, which is counted as lacking of the symbol if it is missing. */
    public <T> @Nullable T known(@Nullable T value, Unknown otherwise) {
        if (value == null) {
            lacks(otherwise, otherwise == Unknown.ZONE || symbol == null ? market.name() : symbol);
        }
        return value;
    }

    /** What a quantity of 1 at a price of 1 is worth in the instrument's currency. What is lacking is counted. */
    public @Nullable BigDecimal worth() {
        return known(terms().worth(), terms().multiplier() == null ? Unknown.MULTIPLIER : Unknown.PRICE_UNIT);
    }

    /** An amount of a currency in US dollars. What is lacking is counted. */
    public @Nullable BigDecimal inDollars(@Nullable BigDecimal amount, @Nullable String currency) {
        Rates.Rate rate = amount == null || known(currency, Unknown.CURRENCY) == null
                ? null
                : world.parameters().rates().of(currency, time);
        if (rate == null && amount != null && currency != null) {
            lacks(Unknown.RATE, currency);
        }
        return rate == null || amount == null ? null : Values.tidy(rate.inDollars(amount));
    }

    /** The symbol's splits and moves to other currencies, oldest first. */
    public List<Restatement> restatements() {
        return world.isOfTraders()
                ? history().restatements().getOrDefault(requireNonNullElse(symbol, ""), List.of())
                : root.restatements(symbol);
    }

    /** In the trader stage, what is known of the root. */
    public Ledgers.RootHistory history() {
        return world.ledgers().root(requireNonNullElse(underlying, ""));
    }

    @Override
    public List<String> formerNames() {
        RootNames names = world.isOfTraders() ? history().names() : root.names();
        return names.changes().isEmpty()
                ? List.of()
                : Stream.concat(names.former(symbol).stream(), names.former(underlying).stream())
                        .distinct()
                        .toList();
    }

    /** As {@link Directory#owner}. Rules ask about one account many times. */
    @SuppressWarnings("ReferenceEquality") // only a short cut
    public @Nullable String owner(@Nullable String member, @Nullable String account) {
        if (world.isOfTraders()) {
            return ownerOf(root.name());
        }
        if (account == null || account != ownedAccount) {
            owner = world.directory().owner(member, account);
            ownedAccount = account;
        }
        return owner;
    }

    public @Nullable String owner(Actor actor) {
        return owner(actor.member(), actor.account());
    }

    /** The owner whose root in the trader stage has this name. */
    public static @Nullable String ownerOf(@Nullable String root) {
        return root == null ? null : root.substring(OWNER.length());
    }

    /** The instrument's country, or with no symbol the market's. Null if it is not known. */
    public @Nullable String country() {
        return symbol != null ? terms().country() : world.whereabouts().country(market, time);
    }

    /** What its prices are written in; with no symbol, dollars in the US. Null if it is not known. */
    public @Nullable String currency() {
        return symbol != null ? terms().priceCurrency() : InstrumentTerms.US.equals(country()) ? Money.DOLLARS : null;
    }

    /** The least size that is a quotation. */
    public BigDecimal roundLot() {
        return RoundLot.in(this);
    }

    /** A count of the series' steps as an exact quantity. */
    public BigDecimal quantity(long steps) {
        return series().steps().quantity(steps);
    }

    /** One of the event's quantities in the series' steps, or the fallback if it has none. */
    public long steps(Field field, long fallback) {
        return event.get(field) instanceof BigDecimal quantity
                ? series().steps().of(quantity)
                : fallback;
    }

    /** The date in the market's zone. */
    public LocalDate day() {
        return market.clock().day(time);
    }

    public Series series() {
        if (series == null) {
            series = listing().series(requireNonNull(symbol));
        }
        return series;
    }

    /** The same place, about one trader. */
    public Parameters.Place about(@Nullable String member, @Nullable String account) {
        return new About(marketName(), symbol, underlying(), time, zone(), member, account, formerNames());
    }

    /** What a rule found wrong with an attribute that it needed. */
    public @Nullable String fault() {
        return fault;
    }

    public void fault(String reason) {
        fault = fault == null ? reason : fault;
    }

    @Override
    public @Nullable String marketName() {
        return market.name();
    }

    @Override
    public @Nullable String symbol() {
        return symbol;
    }

    @Override
    public @Nullable String underlying() {
        return underlying;
    }

    @Override
    public long time() {
        return time;
    }

    @Override
    public ZoneId zone() {
        return market.zone();
    }
}
