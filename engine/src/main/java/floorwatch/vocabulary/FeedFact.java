package floorwatch.vocabulary;

import floorwatch.kernel.Actor;
import floorwatch.state.Scope;

/** Something about the feed that an event came by. */
public abstract class FeedFact extends EventFact {
    FeedFact(Scope scope) {
        super(scope, Actor.NOBODY);
    }

    /** The event's type. */
    public String type() {
        return event.type().label();
    }
}
