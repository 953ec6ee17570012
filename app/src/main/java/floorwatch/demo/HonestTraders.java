package floorwatch.demo;

import floorwatch.demo.DemoBook.Resting;
import floorwatch.kernel.Side;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The honest traders of the session: orders of like sizes round a wandering price, cancels, and fills in turn. */
final class HonestTraders {
    private static final List<String> MEMBERS = List.of("ALDER", "BIRCH", "CEDAR", "LARCH", "ROWAN", "WILLOW");
    private static final List<Trader> TRADERS = Stream.of("FUND", "PENSION", "QUANT", "RETAIL", "TRUST", "WEALTH")
            .flatMap(kind -> Stream.of(1, 2, 3, 4).map(number -> kind + "-" + number))
            .flatMap(kind -> MEMBERS.stream().map(member -> new Trader(member, member + "-" + kind)))
            .toList();

    /** How many orders rest on a side. */
    private static final int FEWEST = 14;

    private static final int MOST = 26;

    private final Random random;

    HonestTraders(Random random) {
        this.random = random;
    }

    /** Somebody enters, cancels or takes. Orders that are not the crowd's are left alone. */
    void act(DemoBook book) {
        if (random.nextInt(60) == 0) {
            book.fair += random.nextBoolean() ? 1 : -1;
        }
        Side side = side();
        List<Resting> queue = book.queue(side);
        int choice = random.nextInt(100);
        if (queue.size() < FEWEST || (choice < 50 && queue.size() < MOST)) {
            int away = 1 + Math.min(random.nextInt(8), random.nextInt(8));
            book.enter(anyone(), side, size(book), book.fair - (long) side.sign() * away);
            return;
        }
        Resting first = queue.get(0);
        boolean cheap = side.sign() * (first.price - book.fair) >= 0;
        if (choice >= (cheap ? 70 : 92)) {
            if (TRADERS.contains(first.trader)) {
                book.fill(first, anyoneBut(first.trader), Math.min(first.open, size(book)));
            }
        } else {
            Resting order = queue.get(Math.max(random.nextInt(queue.size()), random.nextInt(queue.size())));
            if (TRADERS.contains(order.trader)) {
                book.cancel(order);
            }
        }
    }

    /** Takes every order that stands before this one. */
    void takeUpTo(DemoBook book, Resting order) {
        List<Resting> queue = book.queue(order.side);
        queue.subList(0, queue.indexOf(order)).forEach(ahead -> take(book, ahead));
    }

    void take(DemoBook book, Resting order) {
        book.fill(order, anyoneBut(order.trader), order.open);
    }

    /** One trade of this trader's, in a book that is empty before and after. */
    void tradeWith(DemoBook book, Trader trader) {
        book.fair += random.nextInt(7) - 3;
        take(book, book.enter(trader, side(), size(book), book.fair));
    }

    Trader anyone() {
        return TRADERS.get(random.nextInt(TRADERS.size()));
    }

    Trader anyoneBut(Trader trader) {
        Trader other = anyone();
        return other.equals(trader) ? anyoneBut(trader) : other;
    }

    private Side side() {
        return random.nextBoolean() ? Side.BUY : Side.SELL;
    }

    private long size(DemoBook book) {
        return book.lot * (1L + Math.min(random.nextInt(6), random.nextInt(6)));
    }
}
