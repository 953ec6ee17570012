package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.reference.Market;
import floorwatch.state.Counts.Of;
import floorwatch.state.Pulses;
import floorwatch.state.RecentExecutions;
import floorwatch.state.Scope;
import floorwatch.state.SeenNumbers;
import floorwatch.state.SequenceNumbers;
import floorwatch.state.World;
import floorwatch.vocabulary.FeedFact;
import floorwatch.vocabulary.Gap;
import floorwatch.vocabulary.Late;
import floorwatch.vocabulary.Pulse;
import floorwatch.vocabulary.Restart;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Measures a feed's health, for the rules to judge: repeats, gaps, restarts, lateness and signs of life. */
record FeedWatch(World world, RuleHost rules) {
    /** What an event's sequence number showed. */
    record Numbered(boolean repeat, @Nullable FeedFact fact) {
        static final Numbered IN_TURN = new Numbered(false, null);
        static final Numbered REPEAT = new Numbered(true, null);
    }

    /**
     * Records the event's sequence number. A number that has been used, on a later timestamp than any so far, is no repeat: the
     * feed has started again. On a new day, so is any number that does not go on upwards. The last number of a run, sent once
     * more on the same day, has started nothing, and is a repeat.
     */
    Numbered number(Scope scope) {
        Event event = scope.event();
        if (!(event.get(Field.SEQ) instanceof Long number && event.get(Field.SOURCE) instanceof String source)) {
            return Numbered.IN_TURN;
        }
        SequenceNumbers numbers = numbersOf(scope, source);
        SeenNumbers seen = numbers.at(event.time());
        long before = seen.highest();
        long seq = number;
        long latest = numbers.latest();
        boolean later = seq <= before && event.time() > latest;
        boolean newDay = later && isNewDay(scope, latest);
        if (!newDay && !numbers.refused().isEmpty() && numbers.refused().remove(number)) {
            return Numbered.IN_TURN;
        }
        if (!newDay && seen.add(seq)) {
            numbers.reach(event.time());
            return before < 0 || seq <= before + 1
                    ? Numbered.IN_TURN
                    : new Numbered(false, new Gap(scope, seq - before - 1));
        }
        if (newDay || (later && (seq < before || seen.runs().firstKey() == seq))) {
            numbers.startAgain().add(seq);
            numbers.reach(event.time());
            return new Numbered(false, new Restart(scope, before, newDay));
        }
        world.counts().add(Of.REPEATS, world.answersFor(scope.root()) ? 1 : 0);
        return Numbered.REPEAT;
    }

    /** A record that was refused has not been seen. */
    void refused(Scope scope) {
        if (scope.event().get(Field.SEQ) instanceof Long number
                && scope.event().get(Field.SOURCE) instanceof String source) {
            numbersOf(scope, source).refuse(number);
        }
    }

    /** By which an execution is known when it comes again; 0 for any other event. */
    static long fingerprint(Event event) {
        return event.type() == EventType.EXECUTION ? RecentExecutions.fingerprint(event) : 0;
    }

    /** An execution that has been taken before is a repeat, whether or not it has a sequence number. */
    boolean isSentAgain(Scope scope, long fingerprint) {
        boolean again = scope.event().type() == EventType.EXECUTION
                && scope.listing().executions().has(fingerprint);
        if (again) {
            world.counts().add(Of.REPEATS, 1);
        }
        return again;
    }

    void taken(Scope scope, long fingerprint) {
        if (scope.event().type() == EventType.EXECUTION) {
            scope.listing().executions().add(fingerprint, scope.time());
        }
    }

    /** A producer numbers within the {@code underlying} that it writes, or else the symbol's first word, whichever root that is part of. */
    private static SequenceNumbers numbersOf(Scope scope, String source) {
        String written = scope.event().optionalText(Field.UNDERLYING);
        String symbol = scope.event().optionalText(Field.SYMBOL);
        if (written == null && symbol != null) {
            written = symbol.indexOf(' ') < 0 ? symbol : symbol.substring(0, symbol.indexOf(' '));
        }
        return scope.root().feed(Objects.equals(written, scope.root().name()) ? source : source + "\n" + written);
    }

    private static boolean isNewDay(Scope scope, long earlier) {
        Market market = scope.market();
        return !market.clock().day(earlier).equals(scope.day())
                || (scope.symbol() != null && market.dayEndAfter(earlier, scope.terms()) <= scope.time());
    }

    /** Lateness is measured against the root's own events and the clock, which every partition sees alike. */
    void check(Scope scope, Numbered numbered) {
        Event event = scope.event();
        if (numbered.fact != null) {
            world.counts().add(Of.GAPS, numbered.fact instanceof Gap && world.answersFor(scope.root()) ? 1 : 0);
            rules.show(scope, numbered.fact);
        }

        if (event.type() == EventType.CLOCK) {
            scope.root().reach(event.time());
            world.pulses().reach(event.time());
        } else if (event.root() != null && event.type() != EventType.INSTRUMENT && event.type() != EventType.HOLDING) {
            long latest = Math.max(
                    scope.root().latest(),
                    world.timelines().place().behind() ? 0 : world.root(null).latest());
            if (event.time() < latest) {
                rules.show(scope, new Late(scope, latest));
            }
            scope.root().reach(event.time());
        }
    }

    /** A late event shows that its market is alive now, not then. A heartbeat counts only once its sender has been seen to trade. */
    void pulse(Event event) {
        String market = requireNonNull(Pulses.marketOf(event));
        if (event.root() == null && !world.pulses().beats().containsKey(market)) {
            return;
        }
        world.pulses().reach(event.time());
        Pulses.Beat beat = new Pulses.Beat(
                world.timelines().place().behind()
                        ? event.time()
                        : world.pulses().latest(),
                event);
        world.pulses().beats().put(market, beat);
        Scope scope = Scope.of(world, beat);
        rules.show(scope, new Pulse(scope));
    }
}
