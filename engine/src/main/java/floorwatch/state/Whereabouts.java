package floorwatch.state;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.provision.InstrumentSheet;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Parameters;
import floorwatch.reference.InstrumentTerms;
import floorwatch.reference.LocalClock;
import floorwatch.reference.Market;
import floorwatch.reference.Venue;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out where a market is, and what an instrument is there, from whatever shows it. */
public final class Whereabouts {
    private record Spot(@Nullable String marketName, long time, ZoneId zone) implements Parameters.Place {
        @Override
        public @Nullable String symbol() {
            return null;
        }

        @Override
        public @Nullable String underlying() {
            return null;
        }
    }

    private final World world;
    private final UsZones usZones = new UsZones();

    Whereabouts(World world) {
        this.world = world;
    }

    /** A stamp in UTC says nothing of where a market is, so a listing keeps what the last other one said. */
    void note(Listing listing, Event event) {
        if (!event.offset().equals(listing.stamped()) && !event.offset().equals(ZoneOffset.UTC)) {
            listing.stamped(event.offset(), zoneOf(listing.market(), event));
        }
    }

    /** A market that names no zone is in that of its time stamps, or of its declaration's, or with US instruments in the US. */
    Market market(
            Root root,
            @Nullable Listing listing,
            @Nullable String name,
            @Nullable String symbol,
            long time,
            @Nullable Event event) {
        Market declared = world.directory().market(name);
        if (name == null || declared.zoned()) {
            return declared;
        }
        ZoneId zone = listing != null ? listing.zone() : zoneOf(name, event);
        zone = zone != null ? zone : zoneOf(name, world.directory().declaration(name));
        if (zone == null
                && InstrumentTerms.US.equals(
                        symbol == null ? declared.country() : countryOf(root, declared, symbol, time))) {
            zone = usZones(name, time, ZoneOffset.UTC).stream().findFirst().orElse(null);
        }
        return zone == null ? declared : world.directory().inZone(declared, zone);
    }

    public Market market(Series series, long time) {
        return market(
                series.listing().root(), series.listing(), series.listing().market(), series.symbol(), time, null);
    }

    public InstrumentTerms terms(Series series, long time) {
        return binding(series, market(series, time), time).terms();
    }

    SeriesBinding binding(Series series, Market market, long time) {
        SeriesBinding known = series.binding;
        if (known == null || !known.holds(market, world.parameters(), time)) {
            known = bind(series, market, time);
            series.binding = known;
        }
        return known;
    }

    /** With no market, a symbol is what it is in the market where it last traded; or else as the event's stamp shows. */
    InstrumentTerms terms(Root root, Market market, String symbol, long time, Event event) {
        SymbolDay day = market.name() == null ? root.days().get(symbol) : null;
        String name = day != null && day.market() != null ? day.market() : market.name();
        for (Listing listing : root.listings()) {
            Series series = name == null || name.equals(listing.market()) ? listing.find(symbol) : null;
            if (series != null) {
                return terms(series, time);
            }
        }
        return workOut(
                root,
                symbol,
                setting(
                        name == null ? market : market(root, root.findListing(name), name, symbol, time, event),
                        time,
                        event),
                time);
    }

    /** The declared one, or its venue's, or the US if its zone is there. */
    public @Nullable String country(Market market, long time) {
        boolean byZone = market.country() == null
                && market.zoned()
                && usZones(market.name(), time, market.zone()).contains(market.zone());
        return byZone && market.venue() == null ? InstrumentTerms.US : market.country();
    }

    private InstrumentTerms.Setting setting(Market market, long time, Event event) {
        if (market.name() != null) {
            return setting(market, time);
        }
        ZoneId zone = zoneOf(null, event);
        boolean us = zone != null && !(zone instanceof ZoneOffset);
        return us ? new InstrumentTerms.Setting(InstrumentTerms.US, null, null) : InstrumentTerms.Setting.UNKNOWN;
    }

    private InstrumentTerms.Setting setting(Market market, long time) {
        Venue venue = market.venue();
        return new InstrumentTerms.Setting(
                country(market, time), market.lists(), venue == null ? null : venue.currency());
    }

    /** It is asked on every event of a feed that is stamped in UTC, so a series keeps the answer. */
    private @Nullable String countryOf(Root root, Market unzoned, String symbol, long time) {
        Listing listing = root.findListing(requireNonNull(unzoned.name()));
        Series series = listing == null ? null : listing.find(symbol);
        if (series == null) {
            return workOut(root, symbol, setting(unzoned, time), time).country();
        }
        SeriesBinding known = series.unzoned;
        if (known == null || !known.holds(unzoned, world.parameters(), time)) {
            known = bind(series, unzoned, time);
            series.unzoned = known;
        }
        return known.terms().country();
    }

    private InstrumentTerms workOut(Root root, String symbol, InstrumentTerms.Setting setting, long time) {
        Event declared = root.instrument(symbol);
        InstrumentSheet sheet = world.parameters().instruments();
        Event listed = Stream.concat(Stream.of(symbol), root.names().former(symbol).stream())
                .flatMap(name -> Stream.ofNullable(sheet.terms(name, time)))
                .findFirst()
                .orElse(null);
        boolean sheetFirst = declared != null && declared.flag(Field.ASSUMED);
        return new InstrumentTerms(
                symbol,
                Stream.concat(
                                Stream.ofNullable(sheetFirst ? listed : declared),
                                Stream.ofNullable(sheetFirst ? declared : listed))
                        .toList(),
                setting);
    }

    /** The first US zone that has the stamp's offset at that moment, or else the offset itself; null for UTC. */
    private @Nullable ZoneId zoneOf(@Nullable String market, @Nullable Event event) {
        if (event == null || event.offset().equals(ZoneOffset.UTC)) {
            return null;
        }
        Instant moment = Times.instant(event.time());
        for (ZoneId zone : usZones(market, event.time(), event.offset())) {
            if (zone.getRules().getOffset(moment).equals(event.offset())) {
                return zone;
            }
        }
        return event.offset();
    }

    private List<ZoneId> usZones(@Nullable String market, long time, ZoneId zone) {
        return usZones.of((String) world.parameters().orUsual(ParameterUse.US_ZONES, new Spot(market, time, zone)));
    }

    private SeriesBinding bind(Series series, Market market, long time) {
        LocalClock clock = market.clock();
        return new SeriesBinding(
                workOut(series.listing().root(), series.symbol(), setting(market, time), time),
                market,
                world.parameters(),
                world.parameters()
                        .steadyAt(market.zone(), time)
                        .within(clock.steadyFrom(time), clock.steadyUntil(time)));
    }
}
