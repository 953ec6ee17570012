package floorwatch.vocabulary;

import floorwatch.decision.Instructions;
import floorwatch.event.Field;
import floorwatch.kernel.Actor;
import floorwatch.state.Scope;
import org.jspecify.annotations.Nullable;

/** An event that asks the venue for something, and that an entry rule can refuse. */
public abstract class Entry extends EventFact {
    final Instructions instructions;

    Entry(Scope scope, Instructions instructions) {
        this(scope, instructions, null);
    }

    Entry(Scope scope, Instructions instructions, @Nullable Actor actor) {
        super(scope, actor);
        this.instructions = instructions;
    }

    /** The id that a refusal's outcome names. */
    public String id() {
        return event.text(Field.ID);
    }

    /** The member who entered it. */
    public @Nullable String member() {
        return atFault();
    }

    /** The account it is for. */
    public @Nullable String account() {
        return accountAtFault();
    }

    /**
     * Raises an alert and, in match mode, rejects the entry. One rule id refuses an entry only once, and the outcome
     * goes under the id that refused first.
     */
    public AlertDraft refuse(String message) {
        return refusal(message, instructions);
    }

    @Override
    void describe(AlertDraft draft) {
        draft.order(id()).cite(event);
    }
}
