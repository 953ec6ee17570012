package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Steps;
import floorwatch.kernel.Ticket;
import floorwatch.kernel.Triggers;
import floorwatch.migration.checkpoint.EarlierRootTrees;
import floorwatch.state.Auction;
import floorwatch.state.Counts;
import floorwatch.state.Deadline;
import floorwatch.state.Entitlement;
import floorwatch.state.Lapses;
import floorwatch.state.Listing;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Root;
import floorwatch.state.Series;
import floorwatch.state.StoredMemo;
import floorwatch.state.SymbolDay;
import floorwatch.state.World;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts one root back into a world from its tree. */
final class RootReader {
    private final World world;
    private final Node tree;
    private final Root root;
    private final List<Event> events;
    private final List<BookOrder> orders;
    private final List<Auction> auctions;
    private final List<Entitlement> entitlements;
    private final List<StoredMemo> memos;

    RootReader(World world, Node stored) {
        this.world = world;
        this.tree = new Node(EarlierRootTrees.upgrade(stored.fields(), world.isOfTraders()));
        this.root = world.root(tree.optionalText("name"));
        this.events = tree.list("events", Event.class);
        this.orders = tree.nodes("orders").stream().map(this::order).toList();
        tree.nodes("venues")
                .forEach(listing -> listing.nodes("series")
                        .forEach(series -> root.listing(listing.text("market")).series(series.text("symbol"))));
        this.auctions = tree.nodes("auctions").stream().map(this::auction).toList();
        this.entitlements =
                tree.nodes("entitlements").stream().map(this::entitlement).toList();
        this.memos = tree.nodes("notes").stream().map(this::memo).toList();
    }

    /** The timers are left as actions by their numbers, to be started in the order of all roots' timers. */
    void restore(Map<Long, Runnable> timers) {
        root.resumeOutputs(tree.whole("outputs"));
        root.resumeTold(tree.whole("told"));
        tree.nodes("days").forEach(day -> root.days().put(day.text("symbol"), day.as(SymbolDay.class)));
        root.renewals(tree.whole("renewals"));
        root.reach(tree.whole("latest"));
        root.failed(Set.copyOf(tree.list("failed", String.class)));
        ReferenceNodes.read(tree, root, tree.all("instruments", events));
        FeedNodes.read(tree, root);
        tree.each("tallies", BigDecimal.class, root.tallies()::put);
        root.holidays().addAll(tree.list("holidays", LocalDate.class));
        tree.nodes("venues").forEach(this::listing);
        tree.nodes("reopening").forEach(entry -> root.reopening().put(series(entry), entry.whole("time")));
        memos.forEach(world.memos()::restore);
        for (Node timer : tree.nodes("timers")) {
            Deadline subject = subject(timer);
            timers.put(timer.whole("number"), () -> subject.start(world.timers(), timer.whole("due")));
        }
    }

    private void listing(Node node) {
        Listing listing = root.listing(node.text("market"));
        node.each("roles", String.class, listing::appoint);
        node.each("percents", BigDecimal.class, listing.percents()::put);
        node.all("complexOrders", events)
                .forEach(order -> listing.complexOrders().put(order.text(Field.ID), order));
        node.list("wheel", String.class).forEach(listing.wheel()::join);
        listing.wheel().turn(!node.flag("wheelOff"));
        listing.wheel().skip(node.flag("wheelSkipping"));
        if (node.has("openMatch")) {
            ReportedMatch match = new ReportedMatch(listing);
            match.executions().addAll(node.all("openMatch", events));
            listing.openMatch(match);
        }
        node.list("finished", String.class).forEach(listing.finished()::add);
        FeedNodes.read(node.node("executed"), listing.executions());
        if (node.has("stamped")) {
            listing.stamped(ZoneOffset.of(node.text("stamped")), ZoneId.of(node.text("zone")));
        }
        listing.tidied(node.whole("tidied"));
        node.nodes("series").forEach(series -> fill(listing.series(series.text("symbol")), series));
    }

    private void fill(Series series, Node node) {
        series.state(node.text("state"));
        series.refine(new Steps((int) node.whole("places")));
        series.changed(node.whole("changed"));
        series.published(node.optional("published", events));
        series.lapses().dayEnds(node.wholeOr("dayEnds", Lapses.UNKNOWN));

        fill(series.lapses().expiries(), node.nodes("expiries"));
        fill(series.stops(Side.BUY), node.nodes("buyStops"));
        fill(series.stops(Side.SELL), node.nodes("sellStops"));
        node.nodes("disputes")
                .forEach(dispute -> series.disputes().add(DisputeNodes.read(dispute, series, events, orders)));
        if (node.has("autoQuote")) {
            series.autoQuote(node.one("autoQuote", events));
        }
        for (Node standing : node.nodes("open")) {
            BookOrder order = standing.one("order", orders);
            series.book().enter(order);
            if (standing.has("owed")) {
                series.owed().put(order, standing.one("owed", entitlements));
            }
            if (standing.has("inside")) {
                series.insideAtArrival().put(order, standing.whole("inside"));
            }
            order.lastReplace(standing.optional("replace", events));
            order.mark(BookOrder.Mark.FREED, standing.flag("freed"));
            order.mark(BookOrder.Mark.TRADED_THROUGH, standing.flag("tradedThrough"));
            order.mark(BookOrder.Mark.STALE, standing.flag("stale"));
        }
        node.all("resting", orders).forEach(series.book()::restAtBack);
        HistoryNodes.read(node.node("past"), series, events);
        series.waiting().addAll(node.all("waiting", orders));
        series.forAuction().addAll(node.all("forAuction", orders));
        series.aside().addAll(node.all("aside", orders));
        series.improving().addAll(node.all("improving", orders));
        node.each("quoteIds", String.class, series.quoteIds()::put);
        node.all("auctions", auctions)
                .forEach(auction -> series.auctions().put(auction.agency().id(), auction));
    }

    private void fill(Triggers triggers, List<Node> waiting) {
        waiting.forEach(one -> triggers.add(one.one("order", orders), one.whole("at")));
    }

    private BookOrder order(Node node) {
        Ticket ticket = node.with("entry", node.one("entry", events)).as(Ticket.class);
        BookOrder order = new BookOrder(
                        ticket, Side.of(node.text("side")), node.wholeOr("price", Prices.NONE), node.whole("open"))
                .having(node.whole("filled"))
                .needing(node.whole("leastFill"))
                .showing(node.wholeOr("peak", BookOrder.ALL), node.wholeOr("slice", BookOrder.ALL))
                .ranked(node.wholeOr("rank", BookOrder.UNRANKED))
                .arrived(node.whole("time"), node.whole("arrival"));
        order.reserve(node.whole("reserved"));
        return order;
    }

    private Auction auction(Node node) {
        Auction auction = new Auction(
                series(node), node.one("agency", orders), node.one("solicited", orders), node.whole("endsAt"));
        auction.responses().addAll(node.all("responses", orders));
        return auction;
    }

    private Entitlement entitlement(Node node) {
        Entitlement fixed = new Entitlement(
                series(node), node.optional("auction", auctions), node.optional("doubt", Counts.Doubt.class));
        for (Node due : node.nodes("due")) {
            Entitlement.Claim claim =
                    new Entitlement.Claim(due.optional("order", orders), Side.of(due.text("side")), due.whole("price"));
            fixed.due().put(claim, due.whole("qty"));
        }
        fixed.restore(node.quantity("total"), node.quantity("executed"), node.flag("reserving"));
        return fixed;
    }

    private StoredMemo memo(Node node) {
        return new StoredMemo(
                        node.with("underlying", root.name()).as(StoredMemo.Subject.class),
                        node.whole("time"),
                        node.whole("until"),
                        node.one("event", events),
                        Collections.unmodifiableMap(node.node("values").fields()),
                        node.flag("replacing"),
                        node.whole("number"))
                .about(node.optionalText("about"))
                .aboutOrder(node.flag("aboutOrder"));
    }

    private Deadline subject(Node timer) {
        if (timer.has("auction")) {
            return timer.one("auction", auctions);
        } else if (timer.has("entitlement")) {
            return timer.one("entitlement", entitlements);
        } else if (timer.has("note")) {
            return timer.one("note", memos);
        } else if (timer.has("lapsesIn")) {
            return series(timer.node("lapsesIn")).lapses();
        } else if (timer.has("sweepsIn")) {
            return series(timer.node("sweepsIn")).sweeps();
        } else if (timer.has("disputeIn")) {
            Node place = timer.node("disputeIn");
            return place.one("index", series(place).disputes());
        }
        return requireNonNull(root.listing(timer.text("matchIn")).openMatch());
    }

    private Series series(Node node) {
        return root.listing(node.text("market")).series(node.text("symbol"));
    }
}
