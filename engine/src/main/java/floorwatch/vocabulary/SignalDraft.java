package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;

import floorwatch.guard.LimitException;
import floorwatch.state.Scope;
import floorwatch.state.TraderInput;
import floorwatch.state.ValueSizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A signal being put together. It starts with the trader and the evidence of its fact. */
public final class SignalDraft {
    private static final int LARGEST = 100_000;

    private final Scope scope;
    private final AlertDraft subject;
    private final Map<String, Object> values = new LinkedHashMap<>();
    private long size;

    SignalDraft(Scope scope, String kind, AlertDraft subject) {
        this.scope = scope;
        this.subject = subject;
        values.put(Signal.KIND, requireNonNull(kind, "a signal needs a kind"));
    }

    /** Adds a value. Times and durations are kept as text. */
    public SignalDraft value(String name, @Nullable Object value) {
        if (value != null) {
            Object plain = Sentences.plain(value, scope.zone());
            size += name.length() + ValueSizes.of(plain);
            LimitException.check(size, LARGEST, "its signal's values have more than %,d characters");
            values.put(name, plain);
        }
        return this;
    }

    /** Adds the events of the latest of a trader's actions to the evidence. */
    public SignalDraft about(Recent actions) {
        subject.about(actions);
        return this;
    }

    void send() {
        if (scope.traders().isOpen() && !scope.world().isOfTraders()) {
            subject.tell(TraderInput.Kind.SIGNAL, List.of(), values);
        }
    }
}
