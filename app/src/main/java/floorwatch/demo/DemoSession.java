package floorwatch.demo;

import floorwatch.demo.DemoBook.Resting;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.kernel.Side;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Random;

/**
 * A made-up session of the present day: a week of light trading, then ten minutes of dense flow with a spoof, a wash trade, a
 * scheme across two products and a misallocation in it. It is the same every time.
 */
public final class DemoSession {
    public static final OffsetDateTime OPEN = OffsetDateTime.parse("2025-10-15T09:30:00-04:00");
    public static final OffsetDateTime END = OPEN.plusMinutes(10);

    private static final long SEED = 1;
    private static final List<Integer> DAYS_BEFORE = List.of(7, 6, 5, 2, 1);
    private static final int ROUNDS_IN_AN_EARLIER_DAY = 36;
    private static final String STOCKS = "MERIDIAN";
    private static final String FUTURES = "MERIDIAN-FUT";
    private static final Trader KESTREL = new Trader("ROWAN", "KESTREL-7");
    private static final Trader TALLOW_ONE = new Trader("BIRCH", "TALLOW-1");
    private static final Trader TALLOW_TWO = new Trader("CEDAR", "TALLOW-2");

    private final Random random = new Random(SEED);
    private final HonestTraders crowd = new HonestTraders(random);
    private final DemoTape tape =
            new DemoTape(OPEN.minusDays(DAYS_BEFORE.get(0)).minusHours(1));
    private final DemoBook kite = new DemoBook(tape, STOCKS, "KITE", "0.01", 100, 4820);
    private final DemoBook luma = new DemoBook(tape, STOCKS, "LUMA", "0.01", 100, 1265);
    private final DemoBook vela = new DemoBook(tape, STOCKS, "VELA", "0.01", 100, 8740);
    private final DemoBook fund = new DemoBook(tape, STOCKS, "TIDE", "0.01", 100, 6150);
    private final DemoBook future = new DemoBook(tape, FUTURES, "TDZ5", "0.25", 2, 2460);
    private final List<DemoBook> books = List.of(kite, luma, vela, fund, future);

    private DemoSession() {}

    public static List<Event> events() {
        return new DemoSession().play();
    }

    private List<Event> play() {
        declare();
        DAYS_BEFORE.forEach(days -> earlierDay(OPEN.minusDays(days)));
        tape.moveTo(OPEN);
        flowUntil(OPEN.plusSeconds(130));
        misallocate();
        flowUntil(OPEN.plusSeconds(220));
        washTrade();
        flowUntil(OPEN.plusSeconds(360));
        spoof();
        flowUntil(OPEN.plusSeconds(490));
        crossProducts();
        flowUntil(END);
        return tape.events();
    }

    /** The clock comes first, so that the step from any earlier time is believed. */
    private void declare() {
        tape.add(tape.draft(EventType.CLOCK));
        for (String market : List.of(STOCKS, FUTURES)) {
            tape.add(tape.draft(EventType.MARKET)
                    .put("market", market)
                    .put("rulebook", "price-time")
                    .put("mode", "observe"));
        }
        List.of(kite, luma, vela).forEach(book -> tape.add(instrument(book, "stock")));
        tape.add(instrument(fund, "stock").put("family", "TIDE-INDEX"));
        tape.add(instrument(future, "future").put("family", "TIDE-INDEX").put("multiplier", 50L));
        tape.add(tape.draft(EventType.PARTICIPANT)
                .put("member", "TALLOW")
                .put("accounts", List.of(TALLOW_ONE.account(), TALLOW_TWO.account())));
        holds(KESTREL, kite, 12_000);
        holds(KESTREL, fund, 9_000);
        holds(TALLOW_ONE, luma, 40_000);
        holds(TALLOW_TWO, luma, 15_000);
    }

    private EventDraft instrument(DemoBook book, String kind) {
        return tape.draft(EventType.INSTRUMENT)
                .put("symbol", book.symbol)
                .put("kind", kind)
                .put("tickSize", book.tick);
    }

    private void holds(Trader trader, DemoBook book, long qty) {
        tape.add(tape.draft(EventType.HOLDING)
                .put("member", trader.member())
                .put("account", trader.account())
                .put("symbol", book.symbol)
                .put("qty", qty));
    }

    /** It gives the owners a usual day to be measured against. */
    private void earlierDay(OffsetDateTime open) {
        for (int round = 0; round < ROUNDS_IN_AN_EARLIER_DAY; round++) {
            tape.moveTo(open.plusMinutes(10L * round).plusSeconds(random.nextInt(300)));
            for (DemoBook book : books) {
                tape.pass(random.nextInt(20_000));
                crowd.tradeWith(book, crowd.anyone());
            }
            tape.pass(random.nextInt(60_000));
            switch (random.nextInt(10)) {
                case 0 -> crowd.tradeWith(kite, KESTREL);
                case 1 -> crowd.tradeWith(fund, KESTREL);
                case 2 -> crowd.tradeWith(luma, random.nextBoolean() ? TALLOW_ONE : TALLOW_TWO);
                default -> {}
            }
        }
    }

    /** The venue fills the newest order at the best bid. */
    private void misallocate() {
        Trader favoured = new Trader("LARCH", "OSPREY-2");
        Resting newest = vela.enter(favoured, Side.BUY, 500, vela.best(Side.BUY));
        tape.pass(40);
        vela.fill(newest, new Trader("ALDER", "HERON-4"), newest.open);
    }

    /** One owner's two accounts trade with each other, through two members. */
    private void washTrade() {
        Resting offer = luma.enter(TALLOW_ONE, Side.SELL, 5000, luma.best(Side.BUY) + 1);
        crowd.takeUpTo(luma, offer);
        tape.pass(60);
        luma.fill(offer, TALLOW_TWO, offer.open);
    }

    private void spoof() {
        baitAndSell(kite, kite, 800, 6000);
    }

    private void crossProducts() {
        baitAndSell(future, fund, 2500, 150);
    }

    /** Two large bids in one book lift the price to a real offer in another, or in the same, and are pulled once it has traded. */
    private void baitAndSell(DemoBook baited, DemoBook sold, long real, long bait) {
        Resting offer = sold.enter(KESTREL, Side.SELL, real, sold.best(Side.SELL) + 2);
        flowFor(Duration.ofSeconds(4));
        Resting first = baited.enter(KESTREL, Side.BUY, bait, baited.best(Side.BUY));
        flowFor(Duration.ofSeconds(2));
        Resting second = baited.enter(KESTREL, Side.BUY, bait, first.price);
        List<DemoBook> moved = baited.equals(sold) ? List.of(sold) : List.of(baited, sold);
        moved.forEach(book -> book.fair += 3);
        flowFor(Duration.ofSeconds(9));
        crowd.takeUpTo(sold, offer);
        crowd.take(sold, offer);
        flowFor(Duration.ofMillis(700));
        baited.cancel(first);
        baited.cancel(second);
        moved.forEach(book -> book.fair -= 3);
    }

    private void flowFor(Duration time) {
        flowUntil(tape.now().plus(time));
    }

    private void flowUntil(OffsetDateTime time) {
        while (tape.now().isBefore(time)) {
            tape.pass(random.nextInt(80));
            crowd.act(books.get(random.nextInt(books.size())));
        }
    }
}
