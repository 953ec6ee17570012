package floorwatch.vocabulary;

import floorwatch.decision.Comparison;
import floorwatch.decision.Comparison.Line;
import floorwatch.event.Fields;
import floorwatch.kernel.Actor;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.IncomingOrder;
import floorwatch.kernel.Prices;
import floorwatch.state.Scope;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** In observe mode, a match that has been held against the rulebook. */
public abstract class MatchFact extends Fact {
    final Comparison comparison;

    MatchFact(Scope scope, Comparison comparison) {
        super(scope, Actor.NOBODY);
        this.comparison = comparison;
    }

    /** The taker's side. */
    public String side() {
        return comparison.side().label();
    }

    /** The displayed offer less the displayed bid just before the match, leaving out the taker. */
    public @Nullable BigDecimal spread() {
        IncomingOrder incoming = comparison.incoming();
        return incoming == null
                ? null
                : Arithmetic.improvement(
                        incoming.side(),
                        Prices.optionalDecimal(incoming.found().displayed()),
                        Prices.optionalDecimal(incoming.found().ownSideDisplayed()));
    }

    /** For each party and price, what it was entitled to and what it received. */
    public List<Map<String, Object>> entitlements() {
        return comparison.lines().stream().map(this::entitlement).toList();
    }

    /** Says that this rule's alert stands in place of a Misallocation. */
    public void explain() {
        scope.outbox().hold(comparison::explain);
    }

    @Override
    void describe(AlertDraft draft) {
        Set<BookOrder> involved = new LinkedHashSet<>(comparison.takers());
        for (Line line : comparison.lines()) {
            if (line.claim().order() != null && line.entitled() != line.received()) {
                involved.add(line.claim().order());
            }
        }
        involved.forEach(order -> draft.order(order.id()));
        involved.stream()
                .sorted(Comparator.comparingLong(BookOrder::arrival))
                .forEach(order -> comparison.history(order).forEach(draft::cite));
        comparison.executions().forEach(draft::cite);
    }

    private Map<String, Object> entitlement(Line line) {
        BookOrder order = line.claim().order();
        return new Fields()
                .with("order", order == null ? null : order.id())
                .with("member", order == null ? null : order.ticket().member())
                .with("price", Prices.decimal(line.claim().price()))
                .with("entitled", scope.quantity(line.entitled()))
                .with("received", scope.quantity(line.received()))
                .map();
    }
}
