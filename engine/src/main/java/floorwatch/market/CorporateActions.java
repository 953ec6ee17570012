package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.kernel.BookOrder;
import floorwatch.provision.Rates;
import floorwatch.reference.CorporateAction;
import floorwatch.reference.Denomination;
import floorwatch.reference.Ratio;
import floorwatch.reference.Restatement;
import floorwatch.state.Scope;
import floorwatch.state.TraderInput;
import floorwatch.state.Unknown;
import java.util.List;
import java.util.Map;

/** Carries a root's books, history and memos through a split, a change of symbol, or a move to another currency. */
record CorporateActions(ObserveFlow observer, AuctionFlow auctions, RuleHost rules) {
    /** Several markets and vendors announce one split. */
    private static final long SAME_SPLIT_WITHIN = 86_400 * Times.SECOND;

    /** The notice has been checked. */
    void notice(Scope scope) {
        Ratio shares = CorporateAction.split(scope.event());
        String changed = CorporateAction.newSymbol(scope.event());
        if (shares != null && !shares.isSame() && !isKnown(scope, shares)) {
            restate(scope, Restatement.ofSplit(scope.time(), shares));
        } else if (changed != null && !changed.equals(scope.symbol())) {
            rename(scope, requireNonNull(scope.symbol()), changed);
        }
    }

    /** Where a declaration gives another currency than the last one did, the prices so far are converted. */
    void declaration(Scope scope) {
        Event now = scope.event();
        Event before = scope.root().instrument(requireNonNull(scope.symbol()));
        Denomination from = before == null || before.flag(Field.ASSUMED)
                ? null
                : Denomination.of(before.optionalText(Field.CURRENCY));
        Denomination to = now.flag(Field.ASSUMED) ? null : Denomination.of(now.optionalText(Field.CURRENCY));
        if (from != null && to != null && !from.equals(to)) {
            observer.settleAll(scope);
            restate(scope, new Restatement(scope.time(), Ratio.SAME, conversion(scope, from, to)));
        }
        scope.root().declare(now);
    }

    private static Ratio conversion(Scope scope, Denomination from, Denomination to) {
        Ratio units = new Ratio(from.unit(), to.unit());
        if (from.currency().equals(to.currency())) {
            return units;
        }
        Rates.Rate old = scope.parameters().rates().of(from.currency(), scope.time());
        Rates.Rate present = scope.parameters().rates().of(to.currency(), scope.time());
        if (old == null || present == null) {
            scope.lacks(Unknown.RATE, old == null ? from.currency() : to.currency());
            return Ratio.UNKNOWN;
        }
        return units.then(new Ratio(old.dollars(), old.units())).then(new Ratio(present.units(), present.dollars()));
    }

    private static boolean isKnown(Scope scope, Ratio shares) {
        return scope.root().restatements(scope.symbol()).stream()
                .anyMatch(earlier -> Math.abs(scope.time() - earlier.time()) < SAME_SPLIT_WITHIN
                        && earlier.quantities().then(shares.inverse()).isSame());
    }

    private void restate(Scope scope, Restatement change) {
        String symbol = requireNonNull(scope.symbol());
        List<Scope> places = scope.root()
                .series(symbol)
                .map(series -> Scope.in(scope.world(), series, scope.time(), scope.event()))
                .toList();
        for (Scope place : places) {
            auctions.interruptAll(place, "restated");
            for (BookOrder order : place.series().book().all()) {
                if (!place.series().canRestate(order, change)) {
                    Entries.end(place, null, order, "expired", Map.of());
                }
            }
            place.series().restate(change, place.market().observed());
            QuoteRecorder.record(place);
        }
        scope.root().restate(symbol, change);
        scope.traders().tellAll(TraderInput.Kind.RESTATEMENT, scope, Map.of("change", change.parts()));
    }

    private void rename(Scope scope, String from, String to) {
        String formerRoot = requireNonNull(scope.underlying());
        scope.root().rename(from, to);
        scope.world().memos().rename(scope.root(), from, to);
        Scope renamed = scope.in(to);
        rules.followMemory(renamed);
        scope.traders()
                .tellAll(
                        TraderInput.Kind.SYMBOL_CHANGE,
                        renamed,
                        new Fields()
                                .with("formerSymbol", from)
                                .with("formerRoot", formerRoot)
                                .map());
    }
}
