package floorwatch.bench;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Innocent traders who look like abusers, written into a day. */
final class LookAlikes {
    private static final long MS = Times.MILLISECOND;
    private static final List<String> VENUES = List.of("EAST", "WEST");

    private final BenignDay day;
    private final Script script;
    private final Random random;

    private LookAlikes(BenignDay day, Random random) {
        this.day = day;
        this.script = day.script("innocent");
        this.random = random;
    }

    static List<Event> in(BenignDay day, Random random) {
        LookAlikes all = new LookAlikes(day, random);
        for (int i = 0; i < 2; i++) {
            all.lean("LEAN" + i, 1 + 2 * i, i == 0);
            all.iceberg("ICE" + i);
            all.route("ROUTER" + i);
            all.buySteadily("STEADY" + i, i == 0);
            all.onClose("INDEX" + i);
        }
        return all.script.events();
    }

    /** Shows up to nine times as much on one side. When the small side is hit it pulls both within a few milliseconds, by cancels or by replaces. */
    private void lean(String account, int levels, boolean moves) {
        for (long time = day.start(); time < day.end(); ) {
            long end = time + between(500, 20_000) * MS;
            boolean heavy = random.nextBoolean();
            long small = between(1, 5) * 100;
            long large = small * between(20, 90) / 10;
            boolean hit = random.nextInt(4) == 0;
            for (boolean buy : List.of(heavy, !heavy)) {
                for (int level = 0; level < levels; level++) {
                    long cents = best(time, buy) + (buy ? -level : level);
                    long qty = buy == heavy ? large : small;
                    String id = script.order(time, account, buy, qty, cents);
                    if (hit && buy != heavy && level == 0) {
                        long filled = between(1, qty - 1);
                        script.fill(end - MS, id, buy, filled, cents);
                    }
                    long pulled = end + (buy == heavy ? 0 : between(0, 5) * MS);
                    if (moves) {
                        script.replace(pulled, id, qty, cents + (buy ? -20 : 20));
                    }
                    script.cancel(pulled + (moves ? 200 * MS : 0), id);
                }
            }
            time = end + 300 * MS;
        }
    }

    /** Works a large order that shows little, gives up on the rest, and now and then turns round. */
    private void iceberg(String account) {
        for (long time = day.start(); time < day.end(); time += between(1, 60) * Times.SECOND) {
            boolean buy = random.nextBoolean();
            long cents = best(time, buy);
            String id =
                    script.order(time, account, buy, between(50, 200) * 100, cents, Map.of(Field.DISPLAY_QTY, 200L));
            for (long fills = between(0, 10); fills > 0; fills--) {
                time += between(100, 10_000) * MS;
                script.fill(time, id, buy, between(1, 2) * 100, cents);
            }
            time += between(100, 10_000) * MS;
            script.cancel(time, id);
        }
    }

    /** Posts one order in three markets, cancels the others when one is filled, and may at once have a small order the other way. */
    private void route(String account) {
        for (long time = day.start(); time < day.end(); time += between(30, 120) * Times.SECOND) {
            boolean buy = random.nextBoolean();
            long qty = between(3, 30) * 100;
            long cents = best(time, buy);
            long filled = time + between(500, 20_000) * MS;
            script.fill(filled, script.order(time, account, buy, qty, cents), buy, qty, cents);
            for (String venue : VENUES) {
                script.in(venue)
                        .cancel(filled + between(2, 5) * MS, script.in(venue).order(time, account, buy, qty, cents));
            }
            if (random.nextInt(4) == 0) {
                script.take(filled + MS, account, !buy, 100, cents, null);
            }
        }
    }

    /** Takes at the real best price through the last 5 to 30 minutes, about a tenth of the volume. */
    private void buySteadily(String account, boolean buy) {
        long gap = between(10, 30) * Times.SECOND;
        for (long time = Math.max(day.start(), day.end() - between(300, 1800) * Times.SECOND);
                time < day.end();
                time += gap + between(-2000, 2000) * MS) {
            script.take(time, account, buy, between(1, 3) * 100, best(time, !buy), null);
        }
    }

    private void onClose(String account) {
        boolean buy = random.nextBoolean();
        long qty = between(100, 2000) * 100;
        long cents = best(day.end(), !buy) + (buy ? 1 : -1) * between(0, 700);
        String id = script.order(
                day.end() - between(60, 600) * Times.SECOND, account, buy, qty, cents, Map.of(Field.TIF, "cls"));
        for (int part = 0; part < 4; part++) {
            script.cross(day.end() + 1, id, buy, qty / 4, cents);
        }
    }

    private long best(long time, boolean buy) {
        return buy ? day.touch(time).bid() : day.touch(time).ask();
    }

    private long between(long least, long most) {
        return random.nextLong(least, most + 1);
    }
}
