package floorwatch.engine;

import floorwatch.drools.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.venue.Counts.Of;
import floorwatch.venue.Pulses;
import floorwatch.venue.Scope;
import floorwatch.venue.SeenNumbers;
import floorwatch.venue.World;
import floorwatch.vocabulary.Gap;
import floorwatch.vocabulary.Late;
import floorwatch.vocabulary.Pulse;

/** Measures a feed's health, for the rules to judge: repeats, gaps, lateness and signs of life. */
final class FeedWatch {
    private final World world;
    private final RuleHost rules;

    FeedWatch(World world, RuleHost rules) {
        this.world = world;
        this.rules = rules;
    }

    /** Records the event's running number. Returns how many numbers it skipped, or -1 if it is a repeat. */
    long number(Scope scope) {
        Event event = scope.event();
        if (!event.has(Field.SEQ) || !event.has(Field.SOURCE)) {
            return 0;
        }
        SeenNumbers seen = scope.root().feed(event.text(Field.SOURCE));
        long before = seen.highest();
        long seq = event.whole(Field.SEQ);
        if (!seen.add(seq)) {
            world.counts().add(Of.REPEATS, world.answersFor(scope.root()) ? 1 : 0);
            return -1;
        }
        return before < 0 ? 0 : Math.max(0, seq - before - 1);
    }

    /** Lateness is measured against the root's own events and the clock, which every partition sees alike. */
    void check(Scope scope, long skipped) {
        Event event = scope.event();
        if (skipped > 0) {
            world.counts().add(Of.GAPS, world.answersFor(scope.root()) ? 1 : 0);
            rules.show(scope, new Gap(scope, skipped));
        }
        if (event.type() == EventType.CLOCK) {
            scope.root().reach(event.time());
            world.pulses().reach(event.time());
        } else if (event.root() != null && event.type() != EventType.INSTRUMENT) {
            long latest = Math.max(scope.root().latest(), world.root(null).latest());
            if (event.time() < latest) {
                rules.show(scope, new Late(scope, latest));
            }
            scope.root().reach(event.time());
        }
    }

    /** A late event shows that its market is alive now, not then. */
    void pulse(Event event) {
        world.pulses().reach(event.time());
        Pulses.Beat beat = new Pulses.Beat(world.pulses().latest(), event);
        world.pulses().beats().put(event.text(Field.MARKET), beat);
        Scope scope = Scope.of(world, beat);
        rules.show(scope, new Pulse(scope));
    }
}
