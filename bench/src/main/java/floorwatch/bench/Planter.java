package floorwatch.bench;

import floorwatch.event.Times;
import java.util.Random;

/** Plants one episode of an abuse, by an account that has benign flow of its own, and gives the time at which it ends. */
final class Planter {
    private static final long MS = Times.MILLISECOND;

    private final BenignDay day;
    private final Script script;
    private final Random random;
    private final String account;
    private final boolean buy;

    Planter(BenignDay day, Script script, Random random, String account) {
        this.day = day;
        this.script = script;
        this.random = random;
        this.account = account;
        this.buy = random.nextBoolean();
    }

    long plant(String rule, long start) {
        return switch (rule) {
            case "abuse.spoofing" -> withdraw(start, between(1, 2), between(700, 5000));
            case "abuse.layering" -> withdraw(start, between(3, 12), between(900, 6000));
            case "abuse.wash-trade" -> wash(start);
            case "abuse.momentum-ignition" -> ignite(start);
            case "abuse.quote-stuffing" -> stuff(start);
            case "abuse.marking-the-close" ->
                push(start, between(3, 10), Math.min(day.end() - start, between(5, 90) * Times.SECOND)).time;
            default -> throw new IllegalArgumentException(rule);
        };
    }

    /** The false orders start inside the spread, at the best price or behind it, and live from 0.3 s to two minutes. */
    private long withdraw(long start, long orders, long total) {
        long life = Math.round(300 * Math.pow(400, random.nextDouble())) * MS;
        long cancelled = start + 200 * MS + life;
        long filled = random.nextInt(4) == 0
                ? cancelled + between(1, 1500) * MS
                : cancelled - random.nextLong(Math.min(life, 15_000 * MS));
        long first = own(start) + signed(between(-3, 4));
        for (int i = 0; i < orders; i++) {
            script.cancel(
                    cancelled + i * MS,
                    script.order(start + i * 15L * MS, account, buy, total / orders, first - signed(i)));
        }
        long qty = between(100, total / 3);
        if (random.nextBoolean()) {
            long price = other(start);
            script.fill(
                    filled, script.order(start - between(0, 2000) * MS, account, !buy, qty, price), !buy, qty, price);
        } else {
            script.take(filled, account, !buy, qty, own(filled), null);
        }
        return Math.max(filled, cancelled);
    }

    private long wash(long start) {
        String second = random.nextBoolean() ? account : account + "b";
        script.oneOwner(start - MS, account, account + "b");
        long time = start;
        for (long trades = between(1, 6); trades > 0; trades--) {
            long qty = between(1, 20) * 50;
            long price = (own(time) + other(time)) / 2;
            String resting = script.order(time, second, !buy, qty, price);
            time += between(1, 5000) * MS;
            script.take(time, account, buy, qty, price, resting);
        }
        return time;
    }

    private record Push(long time, long qty, long cents) {}

    private Push push(long start, long trades, long length) {
        long time = start;
        long total = 0;
        long price = other(start);
        for (long i = 0; i < trades; i++) {
            long qty = between(2, 10) * 100;
            time = start + length * i / trades;
            price = (buy ? Math.max(price, other(time)) : Math.min(price, other(time))) + signed(between(2, 15));
            script.take(time, account, buy, qty, price, null);
            total += qty;
        }
        return new Push(time, total, price);
    }

    private long ignite(long start) {
        Push push = push(start, between(3, 10), between(200, 20_000) * MS);
        long turn = push.time + between(1, 90) * Times.SECOND;
        long qty = push.qty * between(60, 200) / 100;
        long price = push.cents + signed(between(0, 20));
        script.fill(turn, script.order(turn - 500 * MS, account, !buy, qty, price), !buy, qty, price);
        return turn;
    }

    private long stuff(long start) {
        long gap = Times.SECOND / between(40, 1000);
        long time = start;
        for (long orders = between(60, 600); orders > 0; orders--, time += gap) {
            script.cancel(time + gap / 2, script.order(time, account, buy, 100, own(time) - signed(between(0, 30))));
        }
        return time;
    }

    private long own(long time) {
        return buy ? day.touch(time).bid() : day.touch(time).ask();
    }

    private long other(long time) {
        return buy ? day.touch(time).ask() : day.touch(time).bid();
    }

    private long signed(long cents) {
        return buy ? cents : -cents;
    }

    private long between(long least, long most) {
        return random.nextLong(least, most + 1);
    }
}
