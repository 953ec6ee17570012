package floorwatch.kafka.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.kafka.client.Figure;
import floorwatch.kafka.client.Tally;
import floorwatch.kafka.client.Topic;
import floorwatch.output.Alert;
import floorwatch.output.DeadLetter;
import floorwatch.output.Heading;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import floorwatch.state.Counts;
import floorwatch.state.Era;
import floorwatch.state.Timekeeper;
import floorwatch.state.World;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts for the coverage topic what one partition of a stage has taken and left out.
 *
 * <p>The totals run from one cut to the next, under the offset at which they began. There is a cut wherever a checkpoint is begun. A recovery
 * plays the same records with the same cuts, so it comes to the same totals under the same keys, and nothing is counted twice or stored in the checkpoint.
 */
final class StageTally implements Counts.Observer {
    private static final long NOT_BEGUN = -1;

    private final String name;
    private final Player.Outlet outlet;
    private Tally tally = new Tally();
    private long from = NOT_BEGUN;
    private @Nullable World world;
    private @Nullable Event inHand;
    private Tally.@Nullable Cell cellInHand;

    StageTally(String stage, int partition, Player.Outlet outlet) {
        this.name = stage + " " + partition;
        this.outlet = outlet;
    }

    void follow(World followed) {
        world = followed;
        followed.counts().observe(this);
    }

    /** Comes before each record of the stage's input. */
    void begin(long offset) {
        from = from == NOT_BEGUN ? offset : from;
        inHand = null;
        cellInHand = null;
    }

    /** The record is an event from an input topic, or the sequencer's notice about one. */
    void received(Event event, boolean answersForIt) {
        inHand = event;
        cellInHand = tally.of(event);
        if (answersForIt && !Timekeeper.isOwn(event)) {
            cellInHand.add(Figure.RECEIVED, 1);
        }
    }

    /** The engine has handled the event, or one of those that a FIX message holds. */
    void took(Event event) {
        if (world == null || cellInHand == null) {
            return;
        }
        String market = event.optionalText(Field.MARKET);
        if (event.type() == EventType.MARKET && event.flag(Field.ASSUMED)) {
            if (event.equals(world.directory().declaration(market))) {
                assumed(cellInHand, "Markets that a reader took for " + terms(event), market);
            }
        } else if (event.type() == EventType.INSTRUMENT
                && event.flag(Field.ASSUMED)
                && event.has(Field.INSTRUMENT_KIND)) {
            assumed(
                    cellInHand,
                    "Symbols that a reader took for the kind " + event.text(Field.INSTRUMENT_KIND)
                            + ", unless an instrument event says otherwise",
                    event.text(Field.SYMBOL));
        } else if (market != null && event.root() != null && cellInHand.meets(market)) {
            if (!world.directory().isDeclared(market)) {
                assumed(
                        cellInHand,
                        "Markets that nobody declared, whose matches are judged only where they go by price and time",
                        market);
            }
        }
    }

    void gave(Output output) {
        Heading heading = output.heading();
        if (output instanceof DeadLetter) {
            Tally.Cell cell = cellInHand != null ? cellInHand : cellOf(heading);
            cell.add(Figure.REFUSED, "", "by the engine, as making no sense where it stood", 1, null);
        } else if (output instanceof Outcome outcome && outcome.status().equals(Outcome.EXEMPTED)) {
            String why =
                    outcome.values().get("reason") + " (" + outcome.values().get("exemption") + ")";
            cellOf(heading).add(Figure.EXEMPTED, requireNonNullElse(heading.rule(), ""), why, 1, heading.underlying());
        } else if (output instanceof Alert alert && RuleHost.RULE_FAILURE.equals(heading.rule())) {
            cellOf(heading)
                    .add(
                            Figure.SET_ASIDE,
                            String.valueOf(alert.values().get("rule")),
                            String.valueOf(alert.values().get("cause")),
                            1,
                            heading.underlying());
        }
    }

    /** The sequencer's own ticks are no input, and what a checkpoint brings back has been counted. */
    @Override
    public void counted(Counts.Of what, long more) {
        if (from != NOT_BEGUN && (cellInHand != null || (what != Counts.Of.EVENTS && what != Counts.Of.LATE))) {
            presentCell().add(figureOf(what), more);
        }
    }

    @Override
    public void counted(Counts.Reason reason, long more, @Nullable String about) {
        if (from != NOT_BEGUN) {
            presentCell()
                    .add(
                            switch (reason.kind()) {
                                case UNJUDGED -> Figure.UNJUDGED;
                                case EXCUSED -> Figure.EXCUSED;
                                case NOT_RUN -> Figure.NOT_RUN;
                            },
                            reason.code(),
                            reason.because(),
                            more,
                            about);
        }
    }

    /** Writes the totals that have changed, unless the stage is being brought up to date. */
    void report() {
        if (outlet.isLive() && tally.hasChanges()) {
            write();
        }
    }

    /** The last totals are written, and new ones begin. The cut must be stored in the same transaction. */
    void cut() {
        write();
        cutAgain();
    }

    /** For a recovery, at a cut whose totals have been written. */
    void cutAgain() {
        tally = new Tally();
        from = NOT_BEGUN;
        cellInHand = null;
        inHand = null;
    }

    /** Also for the end of a recovery, whose totals the topic may lack. */
    void write() {
        tally.takeChanges(name + " from " + from, null)
                .forEach(record -> outlet.send(Topic.COVERAGE, record.key(), record.value(), null));
    }

    /** That of the match that is being judged, or else of the event in hand, or else of the engine's clock. */
    private Tally.Cell presentCell() {
        World followed = requireNonNull(world);
        Event audited = followed.counts().audited();
        if (audited != null) {
            return tally.of(audited);
        }
        return cellInHand != null
                ? cellInHand
                : tally.at(followed.directory().market(null).clock().day(followed.clock()), null);
    }

    /** An output names no source, so it goes with the match or the event in hand if that is of its market and root. */
    private Tally.Cell cellOf(Heading heading) {
        Event audited = world == null ? null : world.counts().audited();
        Event cause = audited != null ? audited : inHand;
        return cause != null
                        && Objects.equals(heading.market(), cause.optionalText(Field.MARKET))
                        && Era.rootOf(heading.id()).equals(requireNonNullElse(cause.root(), ""))
                ? tally.of(cause)
                : tally.at(heading.time().toLocalDate(), heading.market());
    }

    private static void assumed(Tally.Cell cell, String what, @Nullable String name) {
        cell.add(Figure.ASSUMED, "", what, 1, name);
    }

    private static String terms(Event market) {
        return market.text(Field.RULEBOOK)
                + (market.flag(Field.FULL_BOOK) ? " and a whole book" : " and part of a book");
    }

    private static Figure figureOf(Counts.Of what) {
        return switch (what) {
            case EVENTS -> Figure.PROCESSED;
            case LATE -> Figure.LATE;
            case REPEATS -> Figure.REPEATS;
            case GAPS -> Figure.GAPS;
            case DUPLICATE_ORDERS -> Figure.DUPLICATE_ORDERS;
            case UNKNOWN_ORDERS -> Figure.UNKNOWN_ORDERS;
            case MATCHES_AGREED -> Figure.MATCHES_AGREED;
            case MATCHES_DIFFERED -> Figure.MATCHES_DIFFERED;
        };
    }
}
