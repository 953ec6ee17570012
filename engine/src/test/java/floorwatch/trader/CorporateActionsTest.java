package floorwatch.trader;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.checkpoint.TraderCheckpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.market.Engine;
import floorwatch.market.RandomFlow;
import floorwatch.market.Shipped;
import floorwatch.market.TraderFlow;
import floorwatch.output.Output;
import floorwatch.provision.TextFile;
import floorwatch.reference.Routes;
import floorwatch.state.TraderOutlet;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A history is told again from a random moment on in other shares, under another symbol, or in another currency. */
@Execution(ExecutionMode.CONCURRENT)
class CorporateActionsTest {
    private static final List<String> ROOTS = List.of("FUT", "ETF", "TA", "TB", "TC", "THIN");
    private static final List<String> QUANTITIES = List.of("qty", "bidQty", "askQty", "minQty", "displayQty");
    private static final List<String> PRICES = List.of("price", "bid", "ask", "stopPrice");
    private static final BigDecimal LIMIT = BigDecimal.valueOf(20_000);
    private static final BigDecimal OWN_LIMIT = BigDecimal.valueOf(9_000);
    private static final BigDecimal KRONOR_TO_THE_DOLLAR = BigDecimal.valueOf(8);
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    private enum Change {
        SPLIT,
        SYMBOL,
        CURRENCY
    }

    /** From the event with this index on, the symbol's quantities are so many times larger. */
    private record Retelling(Change change, String symbol, int from, BigDecimal ratio) {
        static Retelling random(Change change, Random random, List<String> symbols, int first, int events) {
            BigDecimal ratio = new BigDecimal(
                    change == Change.SPLIT ? List.of("2", "5", "10").get(random.nextInt(3)) : "1");
            return new Retelling(
                    change, symbols.get(random.nextInt(symbols.size())), first + random.nextInt(events - first), ratio);
        }

        String laterSymbol() {
            return change == Change.SYMBOL ? "RENAMED" : symbol;
        }

        List<Event> of(List<Event> history) {
            List<Event> told = new ArrayList<>(history.subList(0, from));
            told.add(announcement(history.get(from).stamp()));
            history.subList(from, history.size())
                    .forEach(event -> told.add(symbol.equals(event.get(Field.SYMBOL)) ? retold(event) : event));
            return told;
        }

        private Event announcement(OffsetDateTime time) {
            EventDraft notice = EventDraft.of(EventType.NOTICE, time).put(Field.SYMBOL, symbol);
            return switch (change) {
                case SPLIT -> notice.put("kind", "split").put("ratio", ratio).build();
                case SYMBOL ->
                    notice.put("kind", "symbolChange")
                            .put("newSymbol", laterSymbol())
                            .build();
                case CURRENCY -> declaration(symbol, "SEK", time);
            };
        }

        private Event retold(Event event) {
            Map<String, Object> fields = new LinkedHashMap<>(event.fields());
            fields.put("symbol", laterSymbol());
            QUANTITIES.forEach(
                    name -> fields.computeIfPresent(name, (unused, qty) -> ((BigDecimal) qty).multiply(ratio)));
            PRICES.forEach(name -> fields.computeIfPresent(
                    name,
                    (unused, price) -> change == Change.CURRENCY
                            ? ((BigDecimal) price).multiply(KRONOR_TO_THE_DOLLAR)
                            : ((BigDecimal) price).divide(ratio)));
            return EventDraft.of(fields).build();
        }
    }

    static Stream<Arguments> changes() {
        return Stream.of(Change.values())
                .flatMap(change -> IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> Arguments.of(change, seed)));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void weeksOfTradingGiveTheSameAlerts(Change change, int seed) throws IOException {
        List<Event> history = new ArrayList<>(TraderFlow.events(seed).stream()
                .filter(event -> event.type() != EventType.INSTRUMENT)
                .toList());
        history.addAll(
                1,
                ROOTS.stream()
                        .map(root -> declaration(root, "USD", history.get(0).stamp()))
                        .toList());
        Random random = new Random(31L * seed + change.name().length());
        List<String> expected = findings(Shipped.replay(rules(""), history));
        assertThat(String.join(" ", expected))
                .contains(
                        "sec.13h1.large-trader",
                        "limits.position",
                        "limits.restricted",
                        "abuse.cross-product",
                        "abuse.ahead-of-news",
                        "abuse.pump-and-dump");

        for (String symbol : ROOTS) {
            Retelling retelling = Retelling.random(change, random, List.of(symbol), 1 + ROOTS.size(), history.size());
            // A limit counts shares, so its owner raises it with a split. A row's time cannot tell apart the events of
            // one instant.
            while (change == Change.SPLIT
                    && history.get(retelling.from).time()
                            == history.get(retelling.from - 1).time()) {
                retelling = Retelling.random(change, random, List.of(symbol), 1 + ROOTS.size(), history.size());
            }
            String limit = "limits.position,most," + (symbol.equals("TC") ? OWN_LIMIT : LIMIT).multiply(retelling.ratio)
                    + "," + symbol + ","
                    + Times.format(history.get(retelling.from).stamp());
            assertThat(findings(withRestart(
                            rules(change == Change.SPLIT ? limit : ""),
                            retelling.of(history),
                            retelling.from + 1 + random.nextInt(5))))
                    .as(retelling.toString())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("changes")
    void aBookGivesTheSameFills(Change change, int seed) throws IOException {
        List<Event> flow = new RandomFlow(seed, "price-time", "XYZ").bookOnly().events(600);
        String symbol = flow.stream()
                .filter(event -> event.type() == EventType.ORDER)
                .findFirst()
                .orElseThrow()
                .text(Field.SYMBOL);
        List<Event> history = new ArrayList<>(
                List.of(RandomFlow.market("price-time", "match"), declaration(symbol, "USD", RandomFlow.START)));
        flow.stream().filter(event -> event.type() != EventType.INSTRUMENT).forEach(history::add);
        Retelling retelling = Retelling.random(change, new Random(seed), List.of(symbol), 100, history.size() - 100);

        List<String> expected = findings(Shipped.replay(rules(""), history));
        assertThat(expected).hasSizeGreaterThan(20);
        assertThat(findings(withRestart(rules(""), retelling.of(history), retelling.from + 3)))
                .containsExactlyElementsOf(expected);
    }

    private static Event declaration(String symbol, String currency, OffsetDateTime time) {
        boolean future = symbol.equals("FUT") || symbol.startsWith("XYZ");
        return EventDraft.of(EventType.INSTRUMENT, time)
                .put(Field.SYMBOL, symbol)
                .put("kind", future ? "future" : "stock")
                .put(Field.MULTIPLIER, future ? 50L : 1L)
                .put(Field.FAMILY, symbol.equals("FUT") || symbol.equals("ETF") ? "INDEX" : null)
                .put(Field.COUNTRY, "US")
                .put(Field.CURRENCY, currency)
                .build();
    }

    private static RuleSet rules(String row) {
        return Shipped.RULES.withSettings(List.of(
                new TextFile("rates.csv", "currency,perDollar\nSEK," + KRONOR_TO_THE_DOLLAR),
                new TextFile("restricted.csv", "symbol,account\nTA,A5\nTB,A6\nTHIN,A7"),
                new TextFile("traders.csv", """
                        rule,parameter,value,symbol,from
                        limits.position,most,%s
                        limits.position,most,%s,TC
                        sec.13h1.large-trader,sharesInDay,1000000000
                        sec.13h1.large-trader,sharesInMonth,1000000000
                        sec.13h1.large-trader,dollarsInDay,600000
                        sec.13h1.large-trader,inForceFrom,2000-01-01
                        """.formatted(LIMIT, OWN_LIMIT) + row)));
    }

    /** Who was found to have done what, and when; and who was filled against whom. */
    private static List<String> findings(List<Output> outputs) {
        return outputs.stream()
                .map(Output::fields)
                .map(fields -> Stream.of(
                                "type", "time", "rule", "account", "member", "taker", "maker", "order", "status")
                        .map(fields::get)
                        .toList()
                        .toString())
                .toList();
    }

    /** Both stages are made again from their checkpoints before the event with this index. */
    private static List<Output> withRestart(RuleSet rules, List<Event> events, int restart) throws IOException {
        List<Output> outputs = new ArrayList<>();
        Routes routes = new Routes();
        Engine market = new Engine(rules, outputs::add);
        TraderStage traders = TraderStage.of(1, rules, outputs::add);
        for (int next = 0; next < events.size(); next++) {
            if (next == restart) {
                byte[] ofMarket = Checkpoint.save(market);
                byte[] ofTraders = TraderCheckpoint.save(traders);
                market.close();
                traders.close();
                market = Checkpoint.restore(ofMarket, bundle -> new Engine(rules, outputs::add));
                traders = TraderCheckpoint.restore(
                        ofTraders,
                        new TraderStage(
                                1, bundle -> rules, TraderCheckpoint::copy, (output, origin) -> outputs.add(output)));
            }
            market.world().traders().connect(traders::take);
            market.accept(routes.route(events.get(next)));
            traders.watermark(0, TraderOutlet.watermark(market.world().usualClock()));
        }
        market.finish();
        traders.finish(market.world().usualClock());
        market.close();
        traders.close();
        return outputs;
    }
}
