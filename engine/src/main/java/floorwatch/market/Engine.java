package floorwatch.market;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleHost;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.kernel.Steps;
import floorwatch.kernel.Timers;
import floorwatch.output.Output;
import floorwatch.reference.CorporateAction;
import floorwatch.state.Auction;
import floorwatch.state.Counts;
import floorwatch.state.Counts.Of;
import floorwatch.state.Deadline;
import floorwatch.state.Dispute;
import floorwatch.state.Entitlement;
import floorwatch.state.Lapses;
import floorwatch.state.Outbox;
import floorwatch.state.Pulses;
import floorwatch.state.ReportedMatch;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.state.StoredMemo;
import floorwatch.state.Sweeps;
import floorwatch.state.Timelines;
import floorwatch.state.World;
import floorwatch.vocabulary.Appointment;
import floorwatch.vocabulary.Bbo;
import floorwatch.vocabulary.LegTransmitted;
import floorwatch.vocabulary.Notice;
import floorwatch.vocabulary.Wheel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes events in order and gives outputs. It reads no clock and does no I/O: the same events and rules always give the
 * same outputs. One thread at a time may use it.
 */
public final class Engine implements AutoCloseable {
    /** An engine's part among those that share the roots. */
    public enum Role {
        /** It has every root. */
        ALONE,
        /** It has some roots, and speaks for all: it alone gives the outputs that have no root, and is told of pulses. */
        FIRST,
        OTHER
    }

    private final Role role;
    private final FeedWatch feeds;
    private final World world;
    private final RuleHost rules;
    private final ObserveFlow observer;
    private final OrderFlow orders;
    private final AuctionFlow auctions;
    private final FloorFlow floor;
    private final ComplexFlow complex;
    private final TradingStates states;
    private final TradingDays days;

    private final CorporateActions actions;

    /** An engine that has every root to itself. */
    public Engine(RuleSet ruleSet, Consumer<Output> sink) {
        this(ruleSet, sink, Role.ALONE);
    }

    public Engine(RuleSet ruleSet, Consumer<Output> sink, Role role) {
        this.role = role;
        world = new World(new Outbox(sink, role != Role.OTHER, ruleSet.version()), ruleSet.parameters());

        rules = new RuleHost(world, ruleSet);
        AllocationPlanner planner = new AllocationPlanner(rules);
        QuoteWatch watch = new QuoteWatch(rules);
        MatchFlow matcher = new MatchFlow(rules, planner, watch);
        observer = new ObserveFlow(world, rules, planner, watch);
        auctions = new AuctionFlow(world, rules, planner, matcher, observer);
        orders = new OrderFlow(rules, matcher, auctions, watch);
        states = new TradingStates(rules, orders, auctions);
        floor = new FloorFlow(rules, planner, matcher, watch, states);
        complex = new ComplexFlow(rules);
        days = new TradingDays(world, observer, states);

        feeds = new FeedWatch(world, rules);
        actions = new CorporateActions(observer, auctions, rules);
    }

    /**
     * Fires the timers that are due, then handles the event.
     *
     * @throws BadEventException when the event makes no sense in the state it finds; the engine can go on
     */
    public void accept(Event event) {
        boolean late =
                event.time() < world.clock() && !world.timelines().place().behind();
        if (role == Role.ALONE) {
            hear(event);
        }
        Scope scope = world.scope(event);
        FeedWatch.Numbered numbered = feeds.number(scope);
        long fingerprint = FeedWatch.fingerprint(event);
        if (numbered.repeat() || feeds.isSentAgain(scope, fingerprint)) {
            return;
        }
        world.timelines().claim(event.root(), scope.marketName());
        advanceTo(event.time());
        try {
            Admission.checkPrices(scope);
            CorporateAction.check(event);
            if (scope.hasListing()) {
                observer.closeUnlessContinued(scope.listing(), event);
                Housekeeping.tidy(scope);
            }
            feeds.check(scope, numbered);
            if (scope.hasSeries()) {
                refine(scope.series(), Admission.steps(scope));
            }
            handle(scope);
            feeds.taken(scope, fingerprint);
            states.admitTriggered(scope);
            QuoteRecorder.record(scope);
            if (scope.hasSeries()) {
                scope.series().lapses().watch(world, scope.time());
                scope.series().sweeps().watch(world, scope.time());
            }
        } catch (BadEventException e) {
            feeds.refused(scope);
            throw e;
        } finally {
            orders.cancelAsAsked(world, event.time(), event);
            advanceTo(event.time());
        }
        if (scope.fault() != null) {
            // Any other event has had its effect, though a rule could not read it.
            if (event.type() == EventType.NOTICE) {
                feeds.refused(scope);
            }
            throw new BadEventException(scope.fault());
        }
        if (world.answersFor(scope.root())) {
            world.counts().add(Of.EVENTS, 1);
            world.counts().add(Of.LATE, late ? 1 : 0);
        }
    }

    /** The events that follow are in this place. Without a {@link Timekeeper}, all are in the usual one. */
    public void enter(Timelines.Place place) {
        world.timelines().enter(place);
    }

    /** Moves time on for an event that another engine handles, so that this one sees the clock that a lone engine would. */
    public void pass(long time) {
        advanceTo(time);
    }

    /** Takes note that an event's market is alive, without handling the event: its root may be another engine's. */
    public void hear(Event event) {
        if (world.pulses().isPulse(event)) {
            // The gap between two timelines is no silence.
            if (!world.timelines().claim(null, Pulses.marketOf(event))) {
                advanceTo(event.time());
            }
            feeds.pulse(event);
        }
    }

    /** No more is coming for now, so no verdict waits any longer for a cancel of its own instant. Time does not move. */
    public void pause() {
        for (Timers.Timer<Deadline> timer : List.copyOf(world.timers().pending())) {
            if (timer.subject() instanceof Dispute dispute) {
                reach(timer);
                observer.settle(dispute);
            }
        }
    }

    /** Once the input has paused: the time before which this engine has nothing more to tell the trader stage. */
    public long watermark() {
        return world.timers().pending().stream()
                .flatMap(timer ->
                        timer.subject() instanceof ReportedMatch match ? match.executions().stream() : Stream.empty())
                .mapToLong(Event::time)
                .reduce(world.usualClock() + 1, Math::min);
    }

    /** The input has ended: judges the matches that were still open or waiting. Time does not move, so no later timer fires. */
    public void finish() {
        pause();
        for (Timers.Timer<Deadline> timer : List.copyOf(world.timers().pending())) {
            if (timer.subject() instanceof ReportedMatch match) {
                reach(timer);
                observer.close(match.listing(), Long.MAX_VALUE);
            }
        }
        advanceTo(world.clock());
    }

    /** Changes the rules from here on. Books, auctions, memos and timers carry over. */
    public void use(RuleSet ruleSet) {
        rules.use(ruleSet);
    }

    /** Gives each series whose orders have no end yet that of the day of its root's latest event. */
    public void watchDays() {
        days.watchAll();
    }

    public RuleSet rules() {
        return rules.rules();
    }

    /** Has every firing of a rule reported. */
    public void onFiring(Consumer<RuleEntry> listener) {
        rules.onFiring(listener);
    }

    /** The engine's state, to be read between events. */
    public World world() {
        return world;
    }

    public Counts counts() {
        return world.counts();
    }

    /** How many timers are set, by what they are for. The day's end and the sweeps are always to come, so they are left out. */
    public Map<String, Long> pendingTimers() {
        return world.timers().pending().stream()
                .filter(timer -> !(timer.subject() instanceof Lapses || timer.subject() instanceof Sweeps))
                .filter(timer -> !(timer.subject() instanceof StoredMemo memo)
                        || world.answersFor(world.root(memo.subject().underlying())))
                .collect(Collectors.groupingBy(
                        timer -> timer.subject() instanceof StoredMemo memo
                                ? "memos of kind " + memo.subject().kind()
                                : "auctions",
                        TreeMap::new,
                        Collectors.counting()));
    }

    @Override
    public void close() {
        rules.close();
    }

    private void reach(Timers.Timer<Deadline> timer) {
        world.rootOf(timer);
        world.traders().advanceWatermark(timer.due());
    }

    private void advanceTo(long time) {
        world.reach(time);
        for (Timers.Timer<Deadline> timer = world.timelines().pollDue(time);
                timer != null;
                timer = world.timelines().pollDue(time)) {
            Deadline subject = timer.subject();
            reach(timer);
            if (subject instanceof ReportedMatch match) {
                observer.close(match.listing(), timer.due());
            } else if (subject instanceof Dispute dispute) {
                observer.settle(dispute);
            } else if (subject instanceof Lapses lapses) {
                days.lapse(lapses, timer.due());
            } else if (subject instanceof Sweeps sweeps) {
                days.sweep(sweeps, timer.due());
            } else if (subject instanceof Auction auction) {
                end(auction, timer.due());
            } else if (subject instanceof Entitlement entitlement) {
                auctions.lapse(entitlement, timer.due());
            } else if (subject instanceof StoredMemo memo) {
                rules.showDue(memo);
            }
            orders.cancelAsAsked(world, timer.due(), null);
        }
        world.traders().advanceWatermark(time);
    }

    /** The auction must find the book with every reported fill and triggered stop in it. */
    private void end(Auction auction, long time) {
        Scope scope = Scope.in(
                world, auction.series(), time, auction.agency().ticket().entry());
        observer.close(auction.series().listing(), time);
        states.admitUpTo(scope, Long.MAX_VALUE);
        auctions.end(scope, auction);
        states.admitTriggered(scope);
    }

    private void refine(Series series, Steps steps) {
        if (steps.places() != series.steps().places()) {
            List.copyOf(series.disputes()).forEach(observer::settle);
            series.refine(steps);
        }
    }

    private void handle(Scope scope) {
        Event event = scope.event();
        scope.root().renewals(0);

        states.followReopenings(scope);
        switch (event.type()) {
            case CLOCK -> {}
            case PARTICIPANT -> world.directory().declare(event);
            case MARKET -> {
                world.directory().declare(event);
                days.redeclared(scope);
            }
            case INSTRUMENT -> {
                actions.declaration(scope);
                days.redeclared(scope);
            }
            case BBO -> {
                rules.show(scope, new Bbo(scope));
                scope.series().published(event);
            }
            case NOTICE -> {
                if (event.has(Field.REF) || CorporateAction.isOne(event)) {
                    observer.closeAll(scope);
                }
                if (CorporateAction.isOne(event)) {
                    observer.settleAll(scope);
                }
                rules.show(scope, new Notice(scope));
                actions.notice(scope);
                TraderReports.notice(scope);
            }
            case HOLDING -> TraderReports.position(scope);
            case APPOINTMENT -> {
                scope.listing().appoint(event.text(Field.MEMBER), event.text(Field.ROLE));
                scope.listing()
                        .percents()
                        .compute(event.text(Field.MEMBER), (member, old) -> event.optionalDecimal(Field.PERCENT));
                rules.show(scope, new Appointment(scope));
            }
            case ORDER -> orders.order(scope);
            case QUOTE -> orders.quote(scope);
            case IMPROVING_QUOTE -> orders.improvingQuote(scope);
            case REPLACE -> orders.replace(scope);
            case CANCEL -> {
                if (!complex.cancel(scope)) {
                    orders.cancel(scope);
                }
            }
            case EXECUTION -> observer.execution(scope);
            case TRADING_STATE -> states.change(scope);
            case SOLICITATION -> auctions.solicitation(scope);
            case RESPONSE -> auctions.response(scope);
            case COMPLEX_ORDER -> complex.order(scope);
            case COMPLEX_TRADE -> complex.trade(scope);
            case BUST -> complex.bust(scope);
            case LEG_TRANSMITTED -> rules.show(scope, new LegTransmitted(scope));
            case WHEEL -> rules.show(scope, new Wheel(scope));
            case AUTO_QUOTE -> floor.autoQuote(scope);
            case OPENING -> floor.opening(scope);
            case BLOCK_WINDOW -> floor.blockWindow(scope);
            case SWEEP -> floor.sweep(scope);
        }
    }
}
