package floorwatch.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelTest {
    private static final Event ENTRY = EventDraft.of(EventType.CLOCK, OffsetDateTime.parse("2004-07-01T10:00:00Z"))
            .build();

    @Test
    void aLadderKeepsItsOrderWhileManyLevelsEmptyAndFillAgain() {
        Random random = new Random(1);
        OrderBook book = new OrderBook();
        List<BookOrder> resting = new ArrayList<>();
        for (int step = 0; step < 20_000; step++) {
            boolean growing = step / 2000 % 2 == 0;
            if (resting.isEmpty() || random.nextInt(100) < (growing ? 70 : 30)) {
                BookOrder order = new BookOrder(
                        new Ticket("o" + step, Ticket.ORDER, null, null, "firm", ENTRY),
                        Side.BUY,
                        random.nextInt(1000),
                        1);
                book.enter(order);
                book.rest(order);
                resting.add(order);
            } else {
                book.reduce(resting.remove(random.nextInt(resting.size())), 1);
            }
            assertThat(book.side(Side.BUY).best())
                    .isEqualTo(
                            resting.stream().mapToLong(BookOrder::price).max().orElse(Prices.NONE));
            if (step % 500 == 0) {
                assertThat(book.side(Side.BUY).reachedBy(Prices.NONE))
                        .isEqualTo(resting.stream()
                                .sorted(Comparator.comparingLong(order -> -order.price()))
                                .toList());
            }
        }
    }

    @Test
    void proRataIsExactWhereTheProductOverflows() {
        long trillion = 1_000_000_000_000L;
        assertThat(Splits.proRataRoundedUp(trillion, new long[] {trillion, trillion, trillion}, 0))
                .containsExactly(333_333_333_334L, 333_333_333_333L, 333_333_333_333L);
    }

    @Test
    void anEqualSplitPassesOnWhatASmallOrderCannotTake() {
        assertThat(Splits.equal(12, new long[] {20, 1, 20})).containsExactly(6, 1, 5);
    }

    @Test
    void theWheelGoesOnWhereItStopped() {
        Rotation wheel = new Rotation();
        List.of("A", "B", "C").forEach(wheel::join);
        assertThat(wheel.deal(4))
                .containsExactly(new Rotation.Hand("A", 2), new Rotation.Hand("B", 1), new Rotation.Hand("C", 1));
        assertThat(wheel.deal(1)).containsExactly(new Rotation.Hand("B", 1));
    }

    @Test
    void timersFireByTimeThenInTheOrderSet() {
        Timers<String> timers = new Timers<>();
        timers.set(5, "first of two");
        timers.cancel(timers.set(1, "cancelled"));
        timers.set(5, "second of two");
        timers.set(6, "later");
        assertThat(timers.pollDue(4)).isNull();
        assertThat(Stream.generate(() -> timers.pollDue(5))
                        .takeWhile(Objects::nonNull)
                        .map(Timers.Timer::subject))
                .containsExactly("first of two", "second of two");
    }

    @Test
    void aLimitFinerThanAPriceIsNeverOverstepped() {
        assertThat(Prices.within(new BigDecimal("1.000000019"), Side.BUY)).isEqualTo(100_000_001);
        assertThat(Prices.within(new BigDecimal("1.000000011"), Side.SELL)).isEqualTo(100_000_002);
    }
}
