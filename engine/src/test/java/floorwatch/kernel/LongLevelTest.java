package floorwatch.kernel;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A long level's parts are held to a plain list of its orders. */
class LongLevelTest {
    private static final Event ENTRY =
            EventDraft.of(EventType.CLOCK, Times.at(0, ZoneOffset.UTC)).build();
    private static final Allotment.Reason REASON = new Allotment.Reason("any", null);

    private final Random random = new Random(1);
    private final OrderBook book = new OrderBook();
    private long entered;

    @Test
    void itSharesAndDividesAsAListOfItsOrdersDoes() {
        int shares = 0;
        for (int step = 0; step < 6_000; step++) {
            List<BookOrder> all = book.side(Side.BUY).reachedBy(Prices.NONE);
            change(all, step);
            Level level = book.side(Side.BUY).top();
            all = book.side(Side.BUY).reachedBy(Prices.NONE);
            if (level != null) {
                long seed = random.nextLong();
                List<Allotment.Share> given = shared(level, seed);
                assertThat(given).isEqualTo(shared(all, seed));
                assertThat(book.side(Side.BUY).depthTo(1).part(Partition.CUSTOMERS_MEMBER, "M1"))
                        .isEqualTo(all.stream()
                                .filter(order -> order.ticket().isCustomers()
                                        && "M1".equals(order.ticket().member()))
                                .toList());
                shares += level.isLong() ? given.size() : 0;
            }
        }
        assertThat(shares).isGreaterThan(50_000);
    }

    @Test
    void aSmallTakerLooksAtFewOfItsOrders() {
        for (int i = 0; i < 5_000; i++) {
            BookOrder order = order("firm");
            book.enter(order);
            book.rest(order);
        }
        Set<BookOrder> seen = new HashSet<>();
        List<Allotment.Share> given = new Rounds(
                        5,
                        order -> {
                            seen.add(order);
                            return order.open();
                        },
                        (orders, allotment) ->
                                allotment.proRataRoundedUp(Partition.CUSTOMER.part(orders, false), REASON))
                .over(requireNonNull(book.side(Side.BUY).top()), false);
        assertThat(given).hasSize(5);
        assertThat(seen).hasSize(5);
    }

    private void change(List<BookOrder> all, int step) {
        if (random.nextInt(200) >= all.size()) {
            BookOrder order = order(random.nextInt(20) == 0 ? "customer" : "firm")
                    .needing(random.nextInt(400) == 0 ? BookOrder.ALL : 0)
                    .showing(step > 2_000 && random.nextInt(10) == 0 ? random.nextInt(4) : BookOrder.ALL)
                    .ranked(random.nextInt(50) == 0 ? step : step + 30L);
            book.enter(order);
            book.rest(order);
            return;
        }
        BookOrder order = all.get(random.nextInt(all.size()));
        switch (random.nextInt(12)) {
            case 0 -> book.grow(order, 3);
            case 1 -> {
                book.lift(order);
                book.restAheadOf(order, other -> other.arrival() > order.arrival());
            }
            case 2, 3, 4, 5 -> book.fill(order, 1 + random.nextInt(30), true);
            default -> book.reduce(order, 1 + random.nextInt(60));
        }
    }

    private BookOrder order(String capacity) {
        entered++;
        Ticket ticket = new Ticket("o" + entered, Ticket.ORDER, "M" + random.nextInt(5), null, capacity, ENTRY);
        return new BookOrder(ticket, Side.BUY, 1, 1 + random.nextInt(30)).arrived(entered, entered);
    }

    private List<Allotment.Share> shared(Iterable<BookOrder> level, long seed) {
        Random dice = new Random(seed);
        Rounds.Sharer sharer = (orders, allotment) -> {
            for (int verb = 0; verb < 3; verb++) {
                Iterable<BookOrder> some =
                        switch (dice.nextInt(4)) {
                            case 0 -> orders;
                            case 1 -> Partition.MEMBER.part(orders, "M2");
                            default -> Partition.CUSTOMER.part(orders, dice.nextInt(4) == 0);
                        };
                switch (dice.nextInt(4)) {
                    case 0 -> allotment.inOrder(some, dice.nextInt(12), REASON);
                    case 1 -> allotment.proRataRoundedDown(some, dice.nextInt(3), REASON);
                    case 2 -> allotment.leveling(some, dice.nextInt(3), REASON);
                    default -> allotment.proRataRoundedUp(some, REASON);
                }
            }
        };
        return new Rounds(1L + dice.nextInt(dice.nextInt(8) == 0 ? 3_000 : 90), BookOrder::open, sharer)
                .over(level, book.mayConceal());
    }
}
