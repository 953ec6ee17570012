package floorwatch.vocabulary;

import floorwatch.venue.Note;
import floorwatch.venue.Scope;
import org.jspecify.annotations.Nullable;

/** A memo's time is up, and no rule has forgotten it. Its attributes are those of the event that it was made on. */
public final class Due extends EventFact {
    private final Memo memo;

    public Due(Scope scope, Note note) {
        super(scope);
        this.memo = new Memo(scope.world(), note);
    }

    /** The memo's kind. */
    public String kind() {
        return memo.kind();
    }

    /** The memo. */
    public Memo memo() {
        return memo;
    }

    @Override
    @Nullable
    String atFault() {
        return memo.member();
    }

    @Override
    @Nullable
    String accountAtFault() {
        return memo.account();
    }

    @Override
    @Nullable
    String reference() {
        return memo.ref();
    }

    @Override
    void describe(AlertDraft draft) {
        draft.about(memo);
    }
}
