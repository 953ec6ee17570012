package floorwatch.state;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.output.Money;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import floorwatch.reference.Directory;
import floorwatch.reference.InstrumentTerms;
import floorwatch.reference.Market;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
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
            @Nullable String account)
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
    private @Nullable String ownedAccount;
    private @Nullable String owner;
    private @Nullable String country;
    private @Nullable String fault;
    private boolean timer;
    private @Nullable String underlying;

    public Scope(World world, Root root, @Nullable String market, @Nullable String symbol, long time, Event event) {
        this.world = world;
        this.root = root;
        this.market = world.directory().market(market);
        this.symbol = symbol;
        this.time = time;
        this.event = event;
        this.underlying = root.name();
    }

    public static Scope in(World world, Series series, long time, Event event) {
        return new Scope(world, series.listing().root(), series.listing().market(), series.symbol(), time, event);
    }

    public static Scope of(World world, Pulses.Beat beat) {
        return new Scope(world, world.root(null), Pulses.marketOf(beat.event()), null, beat.time(), beat.event());
    }

    /** In the trader stage, where one owner meets an input. */
    public static Scope ofOwner(World world, String owner, TraderInput input) {
        Scope scope = new Scope(
                world,
                world.root(OWNER + owner),
                input.where().market(),
                input.where().symbol(),
                input.time(),
                input.event());
        scope.underlying = input.root();
        scope.terms = input.where().terms();
        return scope;
    }

    /** The same moment, in one of the root's symbols. */
    public Scope in(String otherSymbol) {
        return new Scope(world, root, market.name(), otherSymbol, time, event);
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
            scope.underlying = memo.event().root();
            scope.terms = subject.symbol() == null ? null : InstrumentTerms.spelledBy(subject.symbol());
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
        if (terms == null) {
            terms = root.terms(requireNonNull(symbol));
        }
        return terms;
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

    /** The owner whose root in the trader stage has this name. */
    public static @Nullable String ownerOf(@Nullable String root) {
        return root == null ? null : root.substring(OWNER.length());
    }

    /** The country that the instrument declares, or else the market; otherwise US if the market's zone says so. */
    public @Nullable String country() {
        country = country != null ? country : findCountry();
        return country;
    }

    private @Nullable String findCountry() {
        String own = symbol == null ? null : terms().country();
        String declared = own != null ? own : market.country();
        return declared != null
                ? declared
                : world.usZones().imply(world.parameters().optional(ParameterUse.US_ZONES, this), zone()) ? "US" : null;
    }

    /** The instrument's own; otherwise dollars in the US, unless it is a pair of currencies. Null if it is not known. */
    public @Nullable String currency() {
        if (symbol != null
                && (terms().currency() != null
                        || terms().kind().equals("fx")
                        || terms().kind().equals("crypto"))) {
            return terms().currency();
        }
        return "US".equals(country()) ? Money.DOLLARS : null;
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
        return new About(marketName(), symbol, underlying(), time, zone(), member, account);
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
