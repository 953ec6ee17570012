package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.DayPrices;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.kernel.Steps;
import floorwatch.kernel.Ticket;
import floorwatch.kernel.Timers;
import floorwatch.kernel.Triggers;
import floorwatch.migration.checkpoint.EarlierRootTrees;
import floorwatch.state.Auction;
import floorwatch.state.Counts;
import floorwatch.state.Deadline;
import floorwatch.state.Dispute;
import floorwatch.state.Entitlement;
import floorwatch.state.Lapses;
import floorwatch.state.Listing;
import floorwatch.state.MemoStore;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Root;
import floorwatch.state.Series;
import floorwatch.state.StoredMemo;
import floorwatch.state.Sweeps;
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
        this.events = tree.nodes("events").stream().map(Node::event).toList();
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
        tree.nodes("days")
                .forEach(day -> root.days()
                        .put(
                                day.text("symbol"),
                                new SymbolDay(
                                        DayPrices.of(day.list("prices", Object.class)),
                                        day.quantity("earlier"),
                                        day.has("told") ? day.quantity("told") : null,
                                        day.optionalText("market"))));
        root.renewals(tree.whole("renewals"));
        root.reach(tree.whole("latest"));
        root.failed(Set.copyOf(tree.list("failed", String.class)));
        ReferenceNodes.read(tree, root, tree.all("instruments", events));
        FeedNodes.read(tree, root);
        tree.each("tallies", BigDecimal.class, root.tallies()::put);
        tree.list("holidays", String.class).forEach(date -> root.holidays().add(LocalDate.parse(date)));
        tree.nodes("venues").forEach(this::listing);
        tree.nodes("reopening").forEach(entry -> root.reopening().put(series(entry), entry.whole("time")));
        memos.forEach(world.memos()::restore);
        tree.nodes("timers").forEach(timer -> timers.put(timer.whole("number"), starter(timer)));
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
        series.published(node.has("published") ? node.one("published", events) : null);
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
            order.lastReplace(standing.has("replace") ? standing.one("replace", events) : null);
            order.mark(BookOrder.Mark.FREED, standing.flag("freed"));
            order.mark(BookOrder.Mark.TRADED_THROUGH, standing.flag("tradedThrough"));
            order.mark(BookOrder.Mark.STALE, standing.flag("stale"));
        }
        for (BookOrder order : node.all("resting", orders)) {
            // They are listed in queue order, which their ranks alone might not give again.
            long rank = order.rank();
            series.book().rest(order.ranked(BookOrder.UNRANKED));
            order.ranked(rank);
        }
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
        Ticket ticket = new Ticket(
                node.text("id"),
                node.text("kind"),
                node.optionalText("member"),
                node.optionalText("account"),
                node.text("capacity"),
                node.one("entry", events));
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
                series(node),
                node.has("auction") ? node.one("auction", auctions) : null,
                node.has("doubt") ? Counts.Doubt.valueOf(node.text("doubt")) : null);
        for (Node due : node.nodes("due")) {
            fixed.due()
                    .put(
                            new Entitlement.Claim(
                                    due.has("order") ? due.one("order", orders) : null,
                                    Side.of(due.text("side")),
                                    due.whole("price")),
                            due.whole("qty"));
        }
        fixed.restore(node.quantity("total"), node.quantity("executed"), node.flag("reserving"));
        return fixed;
    }

    private StoredMemo memo(Node node) {
        StoredMemo.Subject subject = new StoredMemo.Subject(
                root.name(),
                node.text("kind"),
                node.optionalText("market"),
                node.optionalText("symbol"),
                node.optionalText("member"),
                node.optionalText("account"),
                node.optionalText("ref"));
        return new StoredMemo(
                        subject,
                        node.whole("time"),
                        node.whole("until"),
                        node.one("event", events),
                        Collections.unmodifiableMap(node.node("values").fields()),
                        node.flag("replacing"),
                        node.whole("number"))
                .about(node.optionalText("about"))
                .aboutOrder(node.flag("aboutOrder"));
    }

    private Runnable starter(Node timer) {
        Timers<Deadline> timers = world.timers();
        if (timer.has("auction")) {
            Auction auction = timer.one("auction", auctions);
            return () -> auction.start(timers);
        }
        if (timer.has("entitlement")) {
            Entitlement fixed = timer.one("entitlement", entitlements);
            return () -> timers.set(timer.whole("due"), fixed);
        }
        if (timer.has("note")) {
            StoredMemo memo = timer.one("note", memos);
            MemoStore memos = world.memos();
            return () -> memos.startTimer(memo);
        }
        if (timer.has("lapsesIn")) {
            Lapses lapses = series(timer.node("lapsesIn")).lapses();
            return () -> lapses.start(timers, timer.whole("due"));
        }
        if (timer.has("sweepsIn")) {
            Sweeps sweeps = series(timer.node("sweepsIn")).sweeps();
            return () -> sweeps.start(timers, timer.whole("due"));
        }
        if (timer.has("disputeIn")) {
            Dispute dispute = timer.node("disputeIn")
                    .one("index", series(timer.node("disputeIn")).disputes());
            return () -> dispute.await(timers);
        }
        ReportedMatch match = requireNonNull(root.listing(timer.text("matchIn")).openMatch());
        return () -> match.await(timers);
    }

    private Series series(Node node) {
        return root.listing(node.text("market")).series(node.text("symbol"));
    }
}
