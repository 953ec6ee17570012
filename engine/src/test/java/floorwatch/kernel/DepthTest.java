package floorwatch.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DepthTest {
    private static final Event ENTRY =
            EventDraft.of(EventType.CLOCK, Times.at(0, ZoneOffset.UTC)).build();

    @Test
    void itGivesWhatAScanOfTheLevelsWouldWhateverTheirOrderInTime() {
        Random random = new Random(1);
        OrderBook book = new OrderBook();
        List<BookOrder> open = new ArrayList<>();
        long found = 0;
        for (int step = 0; step < 20_000; step++) {
            if (random.nextInt(40) >= open.size()) {
                BookOrder order = new BookOrder(
                                new Ticket("o" + step, Ticket.ORDER, null, null, "customer", ENTRY),
                                Side.BUY,
                                random.nextInt(6),
                                1 + random.nextInt(9))
                        .needing(random.nextInt(5) == 0 ? BookOrder.ALL : 0)
                        .showing(random.nextInt(4) == 0 ? random.nextInt(3) : BookOrder.ALL)
                        .ranked(random.nextInt(10) == 0 ? step - 30L : step)
                        .arrived(random.nextInt(10) == 0 ? step - 30L : step, step);
                book.enter(order);
                book.rest(order);
                open.add(order);
            } else if (random.nextBoolean()) {
                book.fill(open.get(random.nextInt(open.size())), 1 + random.nextInt(9), true);
            } else {
                book.reduce(open.get(random.nextInt(open.size())), 1 + random.nextInt(9));
            }
            open.removeIf(order -> order.open() == 0);

            int prices = random.nextInt(5);
            long since = step % 2 == 0 ? Long.MIN_VALUE : step - random.nextLong(60);
            List<BookOrder> all = book.side(Side.BUY).reachedBy(Prices.NONE);
            List<Long> best = all.stream()
                    .filter(order -> !order.isHidden())
                    .map(BookOrder::price)
                    .distinct()
                    .limit(prices)
                    .toList();
            List<BookOrder> scanned = all.stream()
                    .filter(order -> (best.size() < prices || best.stream().anyMatch(price -> price <= order.price()))
                            && order.time() >= since)
                    .toList();
            Depth depth = book.side(Side.BUY).depth(prices).since(since);
            assertThat(depth).containsExactlyElementsOf(scanned);
            assertThat(depth.qty())
                    .isEqualTo(scanned.stream().mapToLong(BookOrder::open).sum());
            assertThat(depth.shownQty())
                    .isEqualTo(scanned.stream().mapToLong(BookOrder::shown).sum());
            for (BookOrder wanted : all) {
                assertThat(depth.anyMatch(Partition.WHOLE, true, wanted::equals))
                        .isEqualTo(scanned.contains(wanted));
            }
            found += scanned.size();
        }
        assertThat(found).isGreaterThan(20_000);
    }
}
