package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Rotation;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import floorwatch.kernel.Timers;
import floorwatch.kernel.Triggers;
import floorwatch.state.Auction;
import floorwatch.state.Deadline;
import floorwatch.state.Dispute;
import floorwatch.state.Entitlement;
import floorwatch.state.Lapses;
import floorwatch.state.Listing;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Root;
import floorwatch.state.Series;
import floorwatch.state.StoredMemo;
import floorwatch.state.Sweeps;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the tree of one root. {@link RootReader} is its mirror. The tree is written while the root goes on changing, so it holds copies. */
final class RootWriter {
    private final Root root;
    private final List<Timers.Timer<Deadline>> timers;
    private final ObjectTable<Event> events = new ObjectTable<>(event -> event);
    private final ObjectTable<BookOrder> orders = new ObjectTable<>(this::order);
    private final ObjectTable<Auction> auctions = new ObjectTable<>(this::auction);
    private final ObjectTable<Entitlement> entitlements = new ObjectTable<>(this::entitlement);
    private final ObjectTable<StoredMemo> memos = new ObjectTable<>(this::memo);

    RootWriter(Root root, List<Timers.Timer<Deadline>> timers) {
        this.root = root;
        this.timers = timers;
    }

    Fields tree() {
        memos.numbers(root.memos());
        return ReferenceNodes.write(root)
                .with("name", root.name())
                .with("outputs", root.outputs())
                .with("told", unlessZero(root.told()))
                .with(
                        "days",
                        root.days().entrySet().stream()
                                .map(day -> Records.fields(day.getValue()).with("symbol", day.getKey()))
                                .toList())
                .with("renewals", root.renewals())
                .with("latest", root.latest())
                .with("failed", new TreeSet<>(root.failed()))
                .with("instruments", events.numbers(root.instruments()))
                .with("sources", FeedNodes.write(root))
                .with("tallies", new TreeMap<>(root.tallies()))
                .with("holidays", List.copyOf(root.holidays()))
                .with("venues", root.listings().stream().map(this::listing).toList())
                .with(
                        "reopening",
                        root.reopening().entrySet().stream()
                                .map(entry -> place(entry.getKey()).with("time", entry.getValue()))
                                .toList())
                .with("timers", timers.stream().map(this::timer).toList())
                .with("notes", memos.written())
                .with("entitlements", entitlements.written())
                .with("auctions", auctions.written())
                .with("orders", orders.written())
                .with("events", (Trees.Later) events::written);
    }

    private Object listing(Listing listing) {
        ReportedMatch match = listing.openMatch();
        Rotation wheel = listing.wheel();
        return new Fields()
                .with("market", listing.market())
                .with("roles", new TreeMap<>(listing.roles()))
                .with("percents", listing.percents().isEmpty() ? null : new TreeMap<>(listing.percents()))
                .with("complexOrders", events.numbers(listing.complexOrders().values()))
                .with("wheel", List.copyOf(wheel.members()))
                .with("wheelOff", !wheel.isOn())
                .with("wheelSkipping", wheel.isSkipping())
                .with("openMatch", match == null ? null : events.numbers(match.executions()))
                .with("finished", listing.finished().ids())
                .with("executed", FeedNodes.write(listing.executions()))
                .with("stamped", Objects.toString(listing.stamped(), null))
                .with("zone", Objects.toString(listing.zone(), null))
                .with("tidied", listing.tidied())
                .with("series", listing.allSeries().stream().map(this::series).toList());
    }

    private Object series(Series series) {
        List<BookOrder> open = series.book().all();
        return new Fields()
                .with("symbol", series.symbol())
                .with("state", series.state())
                .with("autoQuote", events.number(series.autoQuote()))
                .with("published", events.number(series.published()))
                .with("places", unlessZero(series.steps().places()))
                .with("changed", series.changed())
                .with("dayEnds", series.lapses().dayEnds())
                .with("expiries", triggers(series.lapses().expiries()))
                .with("buyStops", triggers(series.stops(Side.BUY)))
                .with("sellStops", triggers(series.stops(Side.SELL)))
                .with(
                        "disputes",
                        series.disputes().stream()
                                .map(dispute -> DisputeNodes.write(dispute, events, orders))
                                .toList())
                .with(
                        "open",
                        open.stream().map(order -> standing(series, order)).toList())
                .with(
                        "resting",
                        orders.numbers(Stream.of(Side.values())
                                .flatMap(side -> series.book().side(side).reachedBy(Prices.NONE).stream())
                                .toList()))
                .with("waiting", orders.numbers(series.waiting()))
                .with("forAuction", orders.numbers(series.forAuction()))
                .with("aside", orders.numbers(series.aside()))
                .with("improving", orders.numbers(series.improving()))
                .with("quoteIds", new TreeMap<>(series.quoteIds()))
                .with("past", HistoryNodes.write(series, events::number))
                .with("auctions", auctions.numbers(series.auctions().values()));
    }

    private Object standing(Series series, BookOrder order) {
        return new Fields()
                .with("order", orders.number(order))
                .with("owed", entitlements.number(series.owed().get(order)))
                .with("inside", series.insideAtArrival().get(order))
                .with("replace", events.number(order.lastReplace()))
                .flag("freed", order.is(BookOrder.Mark.FREED))
                .flag("tradedThrough", order.is(BookOrder.Mark.TRADED_THROUGH))
                .flag("stale", order.is(BookOrder.Mark.STALE));
    }

    private List<?> triggers(Triggers triggers) {
        return triggers.all()
                .map(order -> new Fields().with("order", orders.number(order)).with("at", triggers.numberOf(order)))
                .toList();
    }

    private Trees.Later order(BookOrder live) {
        BookOrder order = live.exactCopy();
        return () -> frozen(order);
    }

    private Object frozen(BookOrder order) {
        Ticket ticket = order.ticket();
        return Records.fields(ticket)
                .with("side", order.side().label())
                .with("entry", events.number(ticket.entry()))
                .with("price", order.price() == Prices.NONE ? null : order.price())
                .with("open", order.open())
                .with("filled", unlessZero(order.filled()))
                .with("leastFill", unlessZero(order.leastFill()))
                .with("peak", order.peak() == BookOrder.ALL ? null : order.peak())
                .with("slice", order.slice() == BookOrder.ALL ? null : order.slice())
                .with("reserved", unlessZero(order.reserved()))
                .with("rank", order.rank() == BookOrder.UNRANKED ? null : order.rank())
                .with("time", order.time())
                .with("arrival", order.arrival());
    }

    private Object auction(Auction auction) {
        return place(auction.series())
                .with("agency", orders.number(auction.agency()))
                .with("solicited", orders.number(auction.solicited()))
                .with("responses", orders.numbers(auction.responses()))
                .with("endsAt", auction.endsAt());
    }

    private Object entitlement(Entitlement fixed) {
        List<Object> due = new ArrayList<>();
        fixed.due()
                .forEach((claim, qty) -> due.add(new Fields()
                        .with("order", orders.number(claim.order()))
                        .with("side", claim.side().label())
                        .with("price", claim.price())
                        .with("qty", qty)));

        return place(fixed.series())
                .with("auction", auctions.number(fixed.auction()))
                .with("doubt", fixed.doubt())
                .with("due", due)
                .with("total", fixed.total())
                .with("executed", fixed.executed())
                .with("reserving", fixed.isReserving());
    }

    private Object memo(StoredMemo memo) {
        return Records.fields(memo.subject())
                .with("time", memo.time())
                .with("until", memo.until())
                .with("event", events.number(memo.event()))
                .with("values", memo.values())
                .with("replacing", memo.isReplacing())
                .with("about", memo.about())
                .with("aboutOrder", memo.isAboutOrder())
                .with("number", memo.number());
    }

    private Object timer(Timers.Timer<Deadline> timer) {
        Fields fields = new Fields().with("due", timer.due()).with("number", timer.number());
        Deadline subject = timer.subject();
        if (subject instanceof Auction auction) {
            return fields.with("auction", auctions.number(auction));
        } else if (subject instanceof Entitlement fixed) {
            return fields.with("entitlement", entitlements.number(fixed));
        } else if (subject instanceof StoredMemo memo) {
            return fields.with("note", memos.number(memo));
        } else if (subject instanceof Lapses lapses) {
            return fields.with("lapsesIn", place(lapses.series()));
        } else if (subject instanceof Sweeps sweeps) {
            return fields.with("sweepsIn", place(sweeps.series()));
        } else if (subject instanceof Dispute dispute) {
            int index = dispute.series().disputes().indexOf(dispute);
            return fields.with("disputeIn", place(dispute.series()).with("index", index));
        }
        return fields.with("matchIn", ((ReportedMatch) subject).listing().market());
    }

    private static Fields place(Series series) {
        return new Fields().with("market", series.listing().market()).with("symbol", series.symbol());
    }

    private static @Nullable Long unlessZero(long value) {
        return value == 0 ? null : value;
    }
}
