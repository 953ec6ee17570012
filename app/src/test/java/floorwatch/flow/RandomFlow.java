package floorwatch.flow;

import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Seeded order flow for one root under one rulebook, dense enough that most of it meets. */
public final class RandomFlow {
    public static final OffsetDateTime START = OffsetDateTime.parse("2004-07-01T09:30:00-04:00");

    private static final List<String> CAPACITIES =
            List.of("customer", "customer", "firm", "brokerDealer", "marketMaker");

    private final Random random;
    private final String rulebook;
    private final String root;
    private final List<String> orderIds = new ArrayList<>();
    private final List<String> otherIds = new ArrayList<>();
    private final Deque<EventDraft> queued = new ArrayDeque<>();
    private boolean conditions = true;
    private boolean mechanisms = true;
    private boolean paused;
    private String auction;
    private OffsetDateTime time = START;
    private int count;

    public RandomFlow(long seed, String rulebook, String root) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.rulebook = rulebook;
        this.root = root;
    }

    public static Event market(String rulebook, String mode) {
        return EventDraft.of(EventType.MARKET, START)
                .put("market", marketOf(rulebook))
                .put("rulebook", rulebook)
                .put("mode", mode)
                .build();
    }

    public static String marketOf(String rulebook) {
        return rulebook.toUpperCase(Locale.ROOT);
    }

    /** Leaves out all-or-none and minimum-quantity orders. */
    public RandomFlow withoutConditions() {
        conditions = false;
        return this;
    }

    /** Leaves out auctions and directed orders. */
    public RandomFlow bookOnly() {
        mechanisms = false;
        return this;
    }

    /** The events, without their market's declaration, closed by a clock an hour on. */
    public List<Event> events(int wanted) {
        queued.add(inClass(EventType.APPOINTMENT).put("member", "M0").put("role", "specialist"));
        queued.add(inClass(EventType.APPOINTMENT).put("member", "M1").put("role", "marketMaker"));
        List<Event> events = new ArrayList<>();
        while (events.size() < wanted) {
            events.add((queued.isEmpty() ? next() : queued.remove()).build());
        }
        events.add(EventDraft.of(EventType.CLOCK, time.plusHours(1)).build());
        return events;
    }

    private EventDraft next() {
        time = time.plusNanos(chance(10) ? 0 : 1 + random.nextInt(800_000_000));
        if (chance(paused ? 12 : 1)) {
            return state();
        }
        if (mechanisms && rulebook.equals("ise") && chance(15)) {
            return auction == null || chance(25) ? solicitation() : response();
        }
        if (rulebook.equals("amex") && chance(35)) {
            return floor();
        }
        int roll = random.nextInt(100);
        if (roll < 62 || orderIds.isEmpty()) {
            return order();
        } else if (roll < 78) {
            List<String> ids = otherIds.isEmpty() || chance(75) ? orderIds : otherIds;
            return inSeries(EventType.CANCEL).put("id", recent(ids)).put("qty", chance(30) ? qty() : null);
        } else if (roll < 88) {
            return inSeries(EventType.REPLACE)
                    .put("id", recent(orderIds))
                    .put("qty", qty())
                    .put("price", chance(60) ? price() : null);
        }
        BigDecimal bid = price();
        return inSeries(EventType.QUOTE)
                .put("id", id(otherIds))
                .put("member", member())
                .put("bid", bid)
                .put("bidQty", qty())
                .put("ask", bid.add(BigDecimal.valueOf(5L + 5L * random.nextInt(6), 2)))
                .put("askQty", qty());
    }

    private EventDraft order() {
        long qty = qty();
        EventDraft order = inSeries(EventType.ORDER)
                .put("id", id(orderIds))
                .put("side", side())
                .put("qty", qty)
                .put("member", member())
                .put("capacity", CAPACITIES.get(random.nextInt(CAPACITIES.size())))
                .put("price", chance(8) ? null : price())
                .put("tif", chance(75) ? null : List.of("gtc", "ioc", "fok").get(random.nextInt(3)));
        if (conditions && chance(15)) {
            return chance(50) ? order.put("allOrNone", true) : order.put("minQty", 1L + random.nextInt((int) qty));
        }
        return mechanisms && rulebook.equals("nasdaq") && chance(4) ? order.put("directedTo", member()) : order;
    }

    private EventDraft state() {
        paused = !paused;
        if (!paused && rulebook.equals("amex") && chance(60)) {
            return inSeries(EventType.OPENING).put("id", "call" + count++).put("price", price());
        }
        return inSeries(EventType.TRADING_STATE)
                .put("state", paused ? List.of("preOpen", "halted", "closed").get(random.nextInt(3)) : "open");
    }

    private EventDraft solicitation() {
        auction = id(otherIds);
        return inSeries(EventType.SOLICITATION)
                .put("id", auction)
                .put("side", side())
                .put("qty", 495L + random.nextInt(100))
                .put("price", price())
                .put("member", member())
                .put("account", "A")
                .put("contraId", auction + "s")
                .put("contraMember", "BD");
    }

    private EventDraft response() {
        return inSeries(EventType.RESPONSE)
                .put("id", id(otherIds))
                .put("auction", auction)
                .put("member", "M" + random.nextInt(3))
                .put("qty", 100L + random.nextInt(500))
                .put("price", price());
    }

    private EventDraft floor() {
        int roll = random.nextInt(100);
        if (roll < 30) {
            BigDecimal bid = price().subtract(new BigDecimal("0.25"));
            return inSeries(EventType.AUTO_QUOTE)
                    .put("bid", bid)
                    .put("ask", bid.add(BigDecimal.valueOf(20L + 5L * random.nextInt(10), 2)));
        } else if (roll < 65) {
            return inSeries(EventType.IMPROVING_QUOTE)
                    .put("id", id(otherIds))
                    .put("member", "T" + random.nextInt(4))
                    .put("side", side())
                    .put("price", price())
                    .put("qty", 19L + random.nextInt(20))
                    .put("position", chance(40) ? "close" : "open");
        } else if (roll < 88) {
            List<String> actions = List.of(
                    "signOn", "signOn", "signOn", "signOn", "signOff", "decline", "join", "off", "on", "on", "on");
            return inClass(EventType.WHEEL)
                    .put("member", "T" + random.nextInt(9))
                    .put("action", actions.get(random.nextInt(actions.size())));
        } else if (roll < 94) {
            return inSeries(EventType.BLOCK_WINDOW)
                    .put("id", "call" + count++)
                    .put("side", side())
                    .put("price", price());
        }
        return inClass(EventType.SWEEP).put("id", "call" + count++).put("symbols", List.of(root));
    }

    private EventDraft inSeries(EventType type) {
        return EventDraft.of(type, time).put("market", marketOf(rulebook)).put("symbol", root);
    }

    private EventDraft inClass(EventType type) {
        return EventDraft.of(type, time).put("market", marketOf(rulebook)).put("underlying", root);
    }

    private String id(List<String> ids) {
        ids.add("o" + count++);
        return ids.get(ids.size() - 1);
    }

    private String recent(List<String> ids) {
        return ids.get(ids.size() - 1 - random.nextInt(Math.min(ids.size(), 20)));
    }

    /** From 1.70 to 2.30, so that a sweep can pass a break price. */
    private BigDecimal price() {
        return BigDecimal.valueOf(170L + 5L * random.nextInt(13), 2);
    }

    private long qty() {
        return 1L + random.nextInt(chance(85) ? 20 : 100);
    }

    private String side() {
        return chance(50) ? "buy" : "sell";
    }

    private String member() {
        return "M" + random.nextInt(6);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
