package floorwatch.drools.sieve;

import static java.util.Objects.requireNonNull;

import floorwatch.state.Scope;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One engine's side of the sieve: where the fact at hand is, and the standing rules that it has matched. */
public final class Sifting {
    private final List<StandingRule> matched = new ArrayList<>();
    private @Nullable Scope scope;

    /** In the order in which they fire. It is whole only if the fact has not been admitted. */
    public List<StandingRule> matched() {
        return matched;
    }

    void begin(Scope ofFact) {
        scope = ofFact;
        matched.clear();
    }

    boolean seesEach(List<String> memoKinds) {
        Scope here = requireNonNull(scope);
        return here.world().memos().hasEach(here.root(), memoKinds);
    }

    void match(StandingRule rule) {
        int place = matched.size();
        while (place > 0 && rule.firesBefore(matched.get(place - 1))) {
            place--;
        }
        matched.add(place, rule);
    }
}
