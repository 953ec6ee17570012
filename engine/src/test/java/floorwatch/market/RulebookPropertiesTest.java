package floorwatch.market;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.drools.session.RuleHost;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.output.Allocation;
import floorwatch.output.Output;
import floorwatch.state.Listing;
import floorwatch.state.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RulebookPropertiesTest {
    private static final int SEEDS = Integer.getInteger("seeds", 15);
    private static final int EVENTS = 1000;

    /** The release's table, written out again so that the test does not read it from the rules. */
    private static final NavigableMap<Integer, Integer> SPECIALIST_PERCENT =
            new TreeMap<>(Map.of(0, 100, 1, 60, 2, 40, 5, 30, 8, 25, 16, 20));

    @ParameterizedTest
    @ValueSource(strings = {"price-time", "nasdaq", "ise", "amex"})
    void quantityIsConservedAndNoOrderTradesBeyondItsLimit(String rulebook) {
        for (long seed = 0; seed < SEEDS; seed++) {
            Ledger ledger = new Ledger();
            run(rulebook, seed, (event, outputs, series) -> {
                ledger.enter(event, outputs);
                ledger.assertBalances(series);
            });
        }
    }

    /** Under price-time a customer has only its place in the queue, so there it is passed over only by a later order. */
    @ParameterizedTest
    @ValueSource(strings = {"price-time", "nasdaq", "ise", "amex"})
    void noCustomerIsPassedOverAtItsPrice(String rulebook) {
        boolean customersFirst = rulebook.equals("ise") || rulebook.equals("amex");
        AtomicLong customersMet = new AtomicLong();
        for (long seed = 0; seed < SEEDS; seed++) {
            Map<String, BookOrder> customers = new HashMap<>();
            Map<String, BookOrder> before = new HashMap<>();
            run(rulebook, seed, (event, outputs, series) -> {
                for (Output output : outputs) {
                    if (output instanceof Allocation fill
                            && !fill.basis().equals("opening")
                            && !isOnParity(before, fill)
                            && event.type() != EventType.BLOCK_WINDOW
                            && event.type() != EventType.SWEEP
                            && event.type() != EventType.OPENING) {
                        BookOrder maker =
                                before.get(fill.maker() + Side.of(fill.side()).opposite());
                        for (BookOrder customer : customers.values()) {
                            boolean there = customer.side() != Side.of(fill.side())
                                    && customer.price() == Prices.of(fill.price())
                                    && !customer.id().equals(event.get(Field.ID));
                            boolean ahead = maker == null
                                    ? customersFirst
                                    : customer.arrival() < maker.arrival()
                                            || (customersFirst
                                                    && !maker.ticket()
                                                            .capacity()
                                                            .equals("customer"));
                            if (there && ahead) {
                                customersMet.incrementAndGet();
                                assertThat(customer.open())
                                        .as("%s is left waiting by %s", customer.id(), fill)
                                        .isZero();
                            }
                        }
                    }
                }
                before.clear();
                customers.clear();
                for (BookOrder order : series.book().all()) {
                    before.put(order.id() + order.side(), order);
                    if (order.isResting()
                            && !order.isConditional()
                            && order.peak() == BookOrder.ALL
                            && order.ticket().capacity().equals("customer")) {
                        customers.put(order.id(), order);
                    }
                }
            });
        }
        assertThat(customersMet.get()).isGreaterThan(SEEDS);
    }

    @Test
    void theSpecialistsRunningTotalStaysWithinHalfAContractOfTheTable() {
        AtomicLong contracts = new AtomicLong();
        for (long seed = 0; seed < SEEDS; seed++) {
            Set<String> traders = new HashSet<>();
            AtomicLong hundredthsOver = new AtomicLong();
            run("amex", seed, new RandomFlow(seed, "amex", "XYZ").withoutFractions(), (event, outputs, series) -> {
                if ("signOn".equals(event.get(Field.ACTION))) {
                    traders.add(event.text(Field.MEMBER));
                } else if ("signOff".equals(event.get(Field.ACTION))) {
                    traders.remove(event.text(Field.MEMBER));
                }
                for (Output output : outputs) {
                    if (output instanceof Allocation fill && fill.maker() == null) {
                        contracts.addAndGet(fill.qty().longValueExact());
                        hundredthsOver.addAndGet(fill.qty().longValueExact()
                                * ((fill.makerMember().equals("M0") ? 100 : 0)
                                        - SPECIALIST_PERCENT
                                                .floorEntry(traders.size())
                                                .getValue()));
                    }
                }
                assertThat(hundredthsOver.get()).as("after %s", event).isBetween(-50L, 50L);
            });
        }
        assertThat(contracts.get()).isGreaterThan(100L * SEEDS);
    }

    /** A closing trader may share with the customers, who are then left waiting by right. */
    private static boolean isOnParity(Map<String, BookOrder> before, Allocation fill) {
        BookOrder maker = before.get(fill.maker() + Side.of(fill.side()).opposite());
        return maker != null && "close".equals(maker.ticket().entry().get(Field.POSITION));
    }

    private interface Step {
        void after(Event event, List<Output> outputs, Series series);
    }

    private static void run(String rulebook, long seed, Step step) {
        run(rulebook, seed, new RandomFlow(seed, rulebook, "XYZ"), step);
    }

    private static void run(String rulebook, long seed, RandomFlow flow, Step step) {
        List<Output> outputs = new ArrayList<>();
        try (Engine engine = new Engine(Shipped.RULES, outputs::add)) {
            engine.accept(RandomFlow.market(rulebook, "match"));
            Listing listing = engine.world().root("XYZ").listing(RandomFlow.marketOf(rulebook));
            for (Event event : RandomFlow.withClocks(flow.events(EVENTS))) {
                outputs.clear();
                engine.accept(event);
                assertThat(outputs)
                        .noneMatch(output ->
                                RuleHost.RULE_FAILURE.equals(output.heading().rule()));
                try {
                    step.after(event, outputs, listing.series("XYZ"));
                } catch (AssertionError e) {
                    throw new AssertionError("seed " + seed + " at " + event + e.getMessage(), e);
                }
            }
        }
    }
}
