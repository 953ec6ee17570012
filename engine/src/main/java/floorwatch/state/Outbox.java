package floorwatch.state;

import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Fill;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Ticket;
import floorwatch.output.Allocation;
import floorwatch.output.Heading;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import floorwatch.provision.Provision;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The way out for outputs. What a rule asks for is held until all rules have fired on the fact, so that a rule that
 * fails leaves nothing half said.
 */
public final class Outbox {
    private static final Set<String> MATCH_MODE_ONLY = Set.of("rejected", "cancelled", "manual");

    private record PendingEffect(String ruleKey, Runnable effect) {}

    private final Consumer<Output> sink;
    private final boolean speaksForAll;
    private final List<PendingEffect> pending = new ArrayList<>();
    private final List<PendingEffect> undoings = new ArrayList<>();
    private final Set<Object> said = new HashSet<>();
    private final Era era = new Era();
    private String rulesVersion;
    private Provision firing = new Provision("", Map.of());
    private String firingKey = "";

    /** Of the engines that share the roots, exactly one speaks for all: it alone gives the outputs that have no root. */
    public Outbox(Consumer<Output> sink, boolean speaksForAll, String rulesVersion) {
        this.sink = sink;
        this.speaksForAll = speaksForAll;
        this.rulesVersion = rulesVersion;
    }

    boolean speaksForAll() {
        return speaksForAll;
    }

    public Era era() {
        return era;
    }

    public String rulesVersion() {
        return rulesVersion;
    }

    public void rulesVersion(String version) {
        rulesVersion = version;
    }

    /** The provision of the rule whose consequence is running. */
    public Provision firing() {
        return firing;
    }

    public void firing(String ruleKey, Provision provision) {
        firingKey = ruleKey;
        firing = provision;
    }

    public void hold(Runnable effect) {
        pending.add(new PendingEffect(firingKey, effect));
    }

    /** For what the firing rule has changed at once, and cannot be held back. */
    public void undoOnFailure(Runnable undo) {
        undoings.add(new PendingEffect(firingKey, undo));
    }

    public void dropPendingOf(String ruleKey) {
        for (int last = undoings.size() - 1; last >= 0; last--) {
            if (undoings.get(last).ruleKey.equals(ruleKey)) {
                undoings.remove(last).effect.run();
            }
        }
        pending.removeIf(one -> one.ruleKey.equals(ruleKey));
    }

    public void release() {
        undoings.clear();
        if (!pending.isEmpty()) {
            pending.forEach(one -> one.effect.run());
            pending.clear();
            said.clear();
        }
    }

    /** False when an equal thing has already been said about the same fact. */
    public boolean isNew(Object gist) {
        return said.add(gist);
    }

    /** Returns the output's id. */
    public String send(Scope scope, @Nullable String rule, Function<Heading, Output> make) {
        Root root = scope.root();
        Heading heading = new Heading(
                era.nextId(root),
                scope.market().clock().at(scope.time()),
                rule,
                scope.marketName(),
                scope.symbol(),
                scope.underlying());
        if (root.name() != null || speaksForAll) {
            sink.accept(make.apply(heading));
        }
        return heading.id();
    }

    /** An observer is not the book, so it rejects, cancels and hands over nothing. */
    public void outcome(
            Scope scope,
            @Nullable String rule,
            @Nullable String order,
            String status,
            @Nullable BigDecimal qty,
            @Nullable String side,
            Map<String, Object> values) {
        if (!(scope.marketName() != null && scope.market().observed() && MATCH_MODE_ONLY.contains(status))) {
            send(scope, rule, heading -> new Outcome(heading, order, status, qty, side, values));
        }
    }

    /** An outcome for all that is open of an order. */
    public void outcome(
            Scope scope, @Nullable String rule, BookOrder order, String status, Map<String, Object> values) {
        String side = order.ticket().is(Ticket.QUOTE) ? order.side().label() : null;
        outcome(scope, rule, order.id(), status, scope.quantity(order.open()), side, values);
    }

    /** With no taker order, the taker's member is the one that the venue named. Returns its id. */
    public String allocation(Scope scope, Fill fill) {
        BookOrder taker = fill.taker();
        BookOrder maker = fill.maker();
        return send(
                scope,
                fill.reason().rule(),
                heading -> new Allocation(
                        heading,
                        Prices.decimal(fill.price()),
                        scope.currency(),
                        scope.quantity(fill.qty()),
                        fill.side().label(),
                        taker == null ? null : taker.id(),
                        maker == null ? null : maker.id(),
                        taker == null
                                ? scope.event().optionalText(Field.TAKER_MEMBER)
                                : taker.ticket().member(),
                        fill.makerMember(),
                        fill.reason().basis()));
    }
}
