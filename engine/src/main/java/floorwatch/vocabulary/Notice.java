package floorwatch.vocabulary;

import floorwatch.event.Field;
import floorwatch.venue.Scope;
import org.jspecify.annotations.Nullable;

/** The open-ended event. Whatever else it says is in its attributes. */
public final class Notice extends EventFact {
    public Notice(Scope scope) {
        super(scope);
    }

    /** What kind of notice it is. */
    public String kind() {
        return event.text(Field.NOTICE_KIND);
    }

    /** The reference that ties it to other notices or to an order. */
    public @Nullable String ref() {
        return reference();
    }

    /** The member that it concerns. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account that it concerns. */
    public @Nullable String account() {
        return accountAtFault();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(ref()).cite(event);
    }
}
