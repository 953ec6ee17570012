package floorwatch.vocabulary;

import org.jspecify.annotations.Nullable;

/** Something measured about another fact's owner, at that fact's time and place. */
public abstract class Measurement extends Fact {
    final Fact origin;

    Measurement(Fact origin) {
        super(origin.scope, origin.actor);
        this.origin = origin;
    }

    @Override
    @Nullable
    String reference() {
        return origin.reference();
    }
}
