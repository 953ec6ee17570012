package floorwatch.state;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Side;
import floorwatch.market.Engine;
import floorwatch.market.Shipped;
import floorwatch.measure.OwnerSide;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What is kept to spare a scan must follow each change that a scan would have seen. */
class OwnerIndexesTest {
    private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-02T10:00:00-05:00");

    private final Engine engine = new Engine(Shipped.RULES, output -> {});
    private int events;

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void aLongLevelFollowsAnAccountToItsNewOwner() {
        for (int i = 0; i < 100; i++) {
            engine.accept(in("X", EventType.ORDER)
                    .put("id", i + "")
                    .put("side", "buy")
                    .put("qty", 1L)
                    .put("price", 1L)
                    .put("account", "A" + i % 10)
                    .build());
        }
        assertThat(restingOf("A1")).hasSize(10);
        engine.accept(EventDraft.of(EventType.PARTICIPANT, START.plusNanos(++events * 1_000_000L))
                .put("member", "F")
                .put("accounts", List.of("A1", "A2"))
                .build());
        assertThat(restingOf("A1")).hasSize(20).startsWith("1", "2", "11");
    }

    @Test
    void theLastFillInARootFollowsFillsBustsAndDeclarations() {
        engine.accept(EventDraft.of(EventType.MARKET, START)
                .put("market", "M")
                .put("rulebook", "price-time")
                .put("mode", "observe")
                .build());
        long first = buy("X A", "t1");
        long second = buy("X B", "t2");
        assertThat(lastFills()).containsExactly(second, Long.MIN_VALUE);
        long third = buy("X C", "t3");
        assertThat(lastFills()).containsExactly(third, Long.MIN_VALUE);
        engine.accept(in("X C", EventType.NOTICE)
                .put("kind", "tradeCancel")
                .put("ref", "t3")
                .build());
        assertThat(lastFills()).containsExactly(second, Long.MIN_VALUE);
        engine.accept(EventDraft.of(EventType.INSTRUMENT, START.plusNanos(++events * 1_000_000L))
                .put("symbol", "X B")
                .put("kind", "option")
                .put("putCall", "put")
                .build());
        assertThat(lastFills()).containsExactly(first, second);
    }

    private List<String> restingOf(String account) {
        Scope scope =
                engine.world().scope(in("X", EventType.CANCEL).put("id", "none").build());
        return new OwnerSide(scope, scope.owner(null, account), scope.series(), Side.BUY, BigDecimal.ONE)
                .atBest(1).stream().map(BookOrder::id).toList();
    }

    private long buy(String symbol, String id) {
        Event fill = in(symbol, EventType.EXECUTION)
                .put("id", id)
                .put("side", "buy")
                .put("qty", 1L)
                .put("price", 1L)
                .put("takerAccount", "A")
                .build();
        engine.accept(fill);
        engine.finish();
        return fill.time();
    }

    private List<Long> lastFills() {
        Scope scope = engine.world()
                .scope(in("X A", EventType.CANCEL).put("id", "none").build());
        return Stream.of(Side.values())
                .map(side -> scope.root().filledIn().last(scope, "account A", side))
                .toList();
    }

    private EventDraft in(String symbol, EventType type) {
        return EventDraft.of(type, START.plusNanos(++events * 1_000_000L))
                .put("market", "M")
                .put("symbol", symbol);
    }
}
