package floorwatch.state;

import floorwatch.provision.Parameters;
import floorwatch.provision.Stretch;
import floorwatch.reference.InstrumentTerms;
import floorwatch.reference.Market;
import org.jspecify.annotations.Nullable;

/**
 * What is worked out once for a series, and holds until its market, its declaration, the parameters in force or the day change. No checkpoint
 * keeps it.
 */
public final class SeriesBinding {
    private final InstrumentTerms terms;
    private final Market market;
    private final Parameters parameters;
    private final Stretch stretch;
    private @Nullable Object rules;

    @Nullable
    RoundLot roundLot;

    SeriesBinding(InstrumentTerms terms, Market market, Parameters parameters, Stretch stretch) {
        this.terms = terms;
        this.market = market;
        this.parameters = parameters;
        this.stretch = stretch;
    }

    @SuppressWarnings("ReferenceEquality") // a change of either makes a new one
    boolean holds(Market inForce, Parameters given, long time) {
        return market == inForce && parameters == given && time >= stretch.from() && time < stretch.until();
    }

    InstrumentTerms terms() {
        return terms;
    }

    /** The rules that can fire in the series, in whatever form the sieve keeps them. */
    public @Nullable Object rules() {
        return rules;
    }

    public void rules(Object bound) {
        rules = bound;
    }
}
