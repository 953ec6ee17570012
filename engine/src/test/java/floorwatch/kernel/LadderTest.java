package floorwatch.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LadderTest {
    private static final Event ENTRY = EventDraft.of(EventType.CLOCK, OffsetDateTime.parse("2026-03-02T10:00:00Z"))
            .build();

    @ParameterizedTest
    @EnumSource(Side.class)
    void aDeepBookKeepsItsOrderAsItGrowsAndEmpties(Side side) {
        Random random = new Random(1);
        OrderBook book = new OrderBook();
        List<BookOrder> open = new ArrayList<>();
        for (int step = 0; step < 24_000; step++) {
            boolean growing = step / 4000 % 2 == 0;
            if (open.isEmpty() || random.nextInt(10) < (growing ? 8 : 2)) {
                long price = (random.nextInt(3000) - 1000) * (Long.MAX_VALUE / 2000);
                BookOrder order = new BookOrder(
                        new Ticket("o" + step, Ticket.ORDER, null, null, "customer", ENTRY), side, price, 1);
                book.enter(order);
                book.rest(order);
                open.add(order);
                assertThat(book.side(side).at(price)).endsWith(order);
                assertThat(book.side(side).at(price + 1)).isEmpty();
            } else {
                open.sort(Comparator.comparingLong(order -> -side.eagerness(order.price())));
                assertThat(book.side(side).best()).isEqualTo(open.get(0).price());
                book.reduce(open.remove(random.nextInt(3) == 0 ? 0 : random.nextInt(open.size())), 1);
            }
            if (step % 200 == 0) {
                open.sort(Comparator.comparingLong(order -> -side.eagerness(order.price())));
                assertThat(book.side(side).reachedBy(Prices.NONE)).isEqualTo(open);
            }
        }
    }
}
