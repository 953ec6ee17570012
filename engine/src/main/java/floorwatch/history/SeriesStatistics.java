package floorwatch.history;

import floorwatch.event.Times;
import floorwatch.reference.LocalClock;
import floorwatch.reference.Restatement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What is usual in one series: its latest order sizes, its messages in each recent second, and each member's totals for the day. */
public final class SeriesStatistics {
    /** How far back messages are counted. */
    public static final int SECONDS_KEPT = 90;

    private static final long IDLE = 3_600 * Times.SECOND;

    /** How many messages came in one second since 1970. */
    public record Second(long number, long messages) {}

    /** A ring of the counts of the seconds before the latest. A series that has had only one second has none. */
    private int[] earlier = {};

    private final Map<String, MemberDay> totals = new HashMap<>(2);
    private OrderSizes sizes = new OrderSizes();
    private long second;
    private long messagesInSecond;
    private long dayEnds;

    public OrderSizes sizes() {
        return sizes;
    }

    /** Oldest first. */
    public List<Second> seconds() {
        List<Second> all = new ArrayList<>();
        for (long number = second - earlier.length; number < second; number++) {
            if (earlier[place(number)] > 0) {
                all.add(new Second(number, earlier[place(number)]));
            }
        }
        if (messagesInSecond > 0) {
            all.add(new Second(second, messagesInSecond));
        }
        return all;
    }

    /** How many messages have come from the start of a second on. */
    public long messagesSince(long firstSecond) {
        long messages = second >= firstSecond ? messagesInSecond : 0;
        for (long number = Math.max(firstSecond, second - earlier.length); number < second; number++) {
            messages += earlier[place(number)];
        }
        return messages;
    }

    /** Messages of an earlier second than the latest are counted in the latest. */
    public void count(long number, long messages) {
        if (messagesInSecond == 0) {
            second = number;
        } else if (number > second) {
            earlier = earlier.length > 0 ? earlier : new int[SECONDS_KEPT];
            for (long passed = Math.max(second, number - SECONDS_KEPT); passed < number; passed++) {
                earlier[place(passed)] = passed == second ? (int) Math.min(messagesInSecond, Integer.MAX_VALUE) : 0;
            }
            second = number;
            messagesInSecond = 0;
        }
        messagesInSecond += messages;
    }

    public Map<String, MemberDay> totals() {
        return totals;
    }

    /** The midnight that ends the day of the totals. */
    public long dayEnds() {
        return dayEnds;
    }

    public void dayEnds(long time) {
        dayEnds = time;
    }

    public void message(long time) {
        count(time / Times.SECOND, 1);
    }

    public MemberDay today(long time, LocalClock clock, String member) {
        if (time >= dayEnds) {
            totals.clear();
            dayEnds = Times.nanos(
                    clock.day(time).plusDays(1).atStartOfDay(clock.zone()).toInstant());
        }
        return totals.computeIfAbsent(member, unused -> new MemberDay());
    }

    public void restate(Restatement change) {
        OrderSizes restated = new OrderSizes();
        sizes.forEach((qty, owner) -> restated.add(owner, change.quantity(qty)));
        sizes = restated;
        totals.values().forEach(day -> day.restate(change));
    }

    public void forgetOld(long now) {
        if (now >= dayEnds) {
            totals.clear();
        }
        if (messagesInSecond > 0 && now - second * Times.SECOND > IDLE) {
            earlier = new int[0];
            messagesInSecond = 0;
            sizes = new OrderSizes();
        }
    }

    public boolean isEmpty() {
        return messagesInSecond == 0 && totals.isEmpty();
    }

    private static int place(long number) {
        return Math.floorMod(number, SECONDS_KEPT);
    }
}
