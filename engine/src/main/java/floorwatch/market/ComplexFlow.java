package floorwatch.market;

import static java.util.Objects.requireNonNull;

import floorwatch.decision.Instructions;
import floorwatch.drools.session.RuleHost;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Leg;
import floorwatch.kernel.Side;
import floorwatch.output.Allocation;
import floorwatch.state.Scope;
import floorwatch.state.Series;
import floorwatch.vocabulary.Bust;
import floorwatch.vocabulary.Cancel;
import floorwatch.vocabulary.ComplexFill;
import floorwatch.vocabulary.ComplexLeg;
import floorwatch.vocabulary.ComplexOrder;
import floorwatch.vocabulary.ComplexTrade;
import floorwatch.vocabulary.TradeLeg;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Orders with several legs. They wait for their trade, and never enter the series' books. */
record ComplexFlow(RuleHost rules) {
    void order(Scope scope) {
        if (Entries.isDuplicate(rules, scope, Field.ID)) {
            return;
        }
        Event event = scope.event();
        Instructions instructions = new Instructions();
        List<Object> facts = new ArrayList<>(List.of(new ComplexOrder(scope, instructions)));
        event.legs().forEach(leg -> facts.add(new ComplexLeg(scope, leg)));
        rules.show(scope, facts);
        if (instructions.refusedBy() == null || scope.market().observed()) {
            scope.listing().complexOrders().put(event.text(Field.ID), event);
        } else {
            scope.listing().finished().add(event.text(Field.ID));
            Entries.reject(scope, instructions.refusedBy(), event.text(Field.ID), Map.of());
        }
    }

    /** Returns whether the cancel named a complex order. */
    boolean cancel(Scope scope) {
        Map<String, Event> waiting = scope.listing().complexOrders();
        if (waiting.isEmpty() || waiting.remove(scope.event().text(Field.ID)) == null) {
            return false;
        }
        rules.show(scope, new Cancel(scope, null));
        return true;
    }

    void trade(Scope scope) {
        Event trade = scope.event();
        Event order = scope.listing().complexOrders().get(trade.text(Field.ORDER));
        if (order == null) {
            Entries.unknown(rules, scope, Field.ORDER);
            Entries.reject(scope, null, trade.text(Field.ID), Map.of("reason", "no such complex order is open"));
            return;
        }
        List<Leg> options = order.legs().stream()
                .filter(leg -> scope.in(leg.symbol()).terms().is("option"))
                .toList();
        Map<String, BigDecimal> prices = prices(trade, order, options);
        Instructions instructions = new Instructions();
        List<Object> facts = new ArrayList<>(List.of(new ComplexTrade(scope, instructions, order, options.size())));
        for (Leg leg : options) {
            Series series = scope.listing().series(leg.symbol());
            Side side = Side.of(requireNonNull(leg.side()));
            BigDecimal price = requireNonNull(prices.get(leg.symbol()));
            facts.add(new TradeLeg(series, "owner", side, price));
            facts.add(new TradeLeg(series, "contra", side.opposite(), price));
        }
        rules.show(scope, facts);
        if (instructions.refusedBy() != null) {
            Entries.reject(scope, instructions.refusedBy(), trade.text(Field.ID), Map.of());
        } else if (instructions.acceptedBy() == null) {
            Entries.reject(
                    scope, null, trade.text(Field.ID), Map.of("reason", "no rule allocates a complex trade here"));
        } else {
            scope.listing().complexOrders().remove(order.text(Field.ID));
            scope.listing().finished().addComplex(order.text(Field.ID));
            for (Leg leg : options) {
                scope.outbox()
                        .send(
                                scope.in(leg.symbol()),
                                instructions.acceptedBy(),
                                heading -> new Allocation(
                                        heading,
                                        requireNonNull(prices.get(leg.symbol())),
                                        scope.in(leg.symbol()).currency(),
                                        leg.qty(),
                                        requireNonNull(leg.side()),
                                        order.text(Field.ID),
                                        trade.text(Field.ID),
                                        order.text(Field.MEMBER),
                                        trade.text(Field.CONTRA_MEMBER),
                                        "complex"));
            }
            rules.show(scope, new ComplexFill(scope, order, order.legs().size() - options.size()));
        }
    }

    void bust(Scope scope) {
        Instructions instructions = new Instructions();
        rules.show(scope, new Bust(scope, instructions));
        if (instructions.refusedBy() != null) {
            Entries.reject(scope, instructions.refusedBy(), scope.event().text(Field.TRADE), Map.of());
        }
    }

    private static Map<String, BigDecimal> prices(Event trade, Event order, List<Leg> options) {
        Map<String, BigDecimal> prices = new HashMap<>();
        for (Leg leg : trade.legs()) {
            if (order.legs().stream().noneMatch(own -> own.symbol().equals(leg.symbol()))) {
                throw BadEventException.of(
                        "legs: symbol", leg.symbol(), "is no leg of the order " + order.text(Field.ID));
            }
            prices.put(leg.symbol(), requireNonNull(leg.price()));
        }
        for (Leg leg : options) {
            if (!prices.containsKey(leg.symbol())) {
                throw BadEventException.of(
                        "legs: symbol", leg.symbol(), "is an option leg of the order but has no price in the trade");
            }
        }
        return prices;
    }
}
