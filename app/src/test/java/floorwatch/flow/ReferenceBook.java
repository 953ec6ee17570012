package floorwatch.flow;

import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.kernel.Prices;
import floorwatch.output.Allocation;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The book as plainly as it can be written: one list, sorted and scanned for every event. */
final class ReferenceBook {
    private static final class Entry {
        String id;
        String member;
        boolean buy;
        boolean quote;
        boolean customer;
        String tif;
        BigDecimal price;
        long open;
        long least;

        long minimum() {
            return Math.min(least, open);
        }

        boolean reaches(BigDecimal other) {
            return price == null || price.compareTo(other) * (buy ? 1 : -1) >= 0;
        }
    }

    private final String rulebook;
    private final List<Entry> all = new ArrayList<>();
    private final List<Entry> waiting = new ArrayList<>();
    private final List<String> said = new ArrayList<>();
    private boolean open = true;

    ReferenceBook(String rulebook) {
        this.rulebook = rulebook;
    }

    /** What the event leads to, in the form of {@link #gist}. */
    List<String> accept(Event event) {
        said.clear();
        switch (event.type()) {
            case ORDER -> {
                Entry order = entry(event, event.text(Field.SIDE).equals("buy"), Field.PRICE, Field.QTY);
                order.least = event.flag(Field.ALL_OR_NONE) || order.tif.equals("fok")
                        ? Long.MAX_VALUE
                        : event.wholeOr(Field.MIN_QTY, 0);
                arrive(order);
            }
            case QUOTE -> {
                all.stream()
                        .filter(entry -> entry.quote && entry.member.equals(event.text(Field.MEMBER)))
                        .forEach(entry -> entry.open = 0);
                arrive(entry(event, true, Field.BID, Field.BID_QTY));
                arrive(entry(event, false, Field.ASK, Field.ASK_QTY));
            }
            case CANCEL ->
                named(event).forEach(entry -> entry.open -= Math.min(entry.open, event.wholeOr(Field.QTY, entry.open)));
            case REPLACE -> named(event).forEach(entry -> replace(entry, event));
            case TRADING_STATE -> change(event.text(Field.STATE));
            default -> {}
        }
        all.removeIf(entry -> entry.open == 0);
        return List.copyOf(said);
    }

    static String gist(Output output) {
        if (output instanceof Allocation fill) {
            return fill.taker() + " " + fill.side() + " " + fill.qty() + " at " + fill.price() + " with "
                    + fill.maker();
        }
        Outcome outcome = (Outcome) output;
        return outcome.order() + " " + outcome.status() + " " + outcome.qty();
    }

    private static Entry entry(Event event, boolean buy, Field price, Field qty) {
        Entry entry = new Entry();
        entry.id = event.text(Field.ID);
        entry.member = event.text(Field.MEMBER);
        entry.buy = buy;
        entry.quote = event.type() == EventType.QUOTE;
        entry.customer = event.text(Field.CAPACITY).equals("customer");
        entry.tif = entry.quote ? "day" : event.text(Field.TIF);
        entry.price = event.optionalDecimal(price);
        entry.open = event.whole(qty);
        return entry;
    }

    private List<Entry> named(Event event) {
        return all.stream()
                .filter(entry -> entry.id.equals(event.text(Field.ID)))
                .toList();
    }

    private void replace(Entry entry, Event event) {
        BigDecimal price = event.has(Field.PRICE) ? event.decimal(Field.PRICE) : entry.price;
        boolean toTheBack = Prices.of(price) != Prices.of(entry.price) || event.whole(Field.QTY) > entry.open;
        entry.price = price;
        entry.open = event.whole(Field.QTY);
        if (toTheBack) {
            all.remove(entry);
            waiting.remove(entry);
            arrive(entry);
        }
    }

    private void change(String state) {
        open = state.equals("open");
        if (state.equals("closed")) {
            all.stream().filter(entry -> !entry.tif.equals("gtc")).forEach(entry -> end(entry, "expired"));
        }
        while (open && !waiting.isEmpty()) {
            take(waiting.remove(0));
        }
    }

    private void arrive(Entry entry) {
        all.add(entry);
        if (open) {
            take(entry);
        } else if (entry.tif.equals("ioc") || entry.tif.equals("fok")) {
            end(entry, "cancelled");
        } else {
            waiting.add(entry);
        }
    }

    private void take(Entry first) {
        Deque<Entry> takers = new ArrayDeque<>(List.of(first));
        while (!takers.isEmpty()) {
            Entry taker = takers.remove();
            List<Entry> makers = all.stream()
                    .filter(maker -> maker.buy != taker.buy && maker.open > 0 && !waiting.contains(maker))
                    .sorted(Comparator.comparing(maker -> taker.buy ? maker.price : maker.price.negate()))
                    .toList();
            BigDecimal stop = breakPrice(taker, makers);
            int sign = taker.buy ? 1 : -1;
            Map<Entry, Long> fills = share(
                    taker.open,
                    makers.stream()
                            .filter(maker -> taker.reaches(maker.price)
                                    && (stop == null || stop.compareTo(maker.price) * sign >= 0))
                            .toList());
            if (fills.values().stream().mapToLong(Long::longValue).sum() >= taker.minimum()) {
                fills.forEach((maker, qty) -> {
                    said.add(taker.id + (taker.buy ? " buy " : " sell ") + qty + " at " + maker.price + " with "
                            + maker.id);
                    if (maker.least > 0) {
                        takers.add(maker);
                    }
                    for (Entry party : List.of(taker, maker)) {
                        party.open -= qty;
                        party.least = 0;
                    }
                });
            }
            if (stop != null && (taker.price == null || taker.price.compareTo(stop) * sign > 0)) {
                end(taker, "rejected");
            } else if (taker.price == null || taker.tif.equals("ioc") || taker.tif.equals("fok")) {
                end(taker, "cancelled");
            }
        }
    }

    private BigDecimal breakPrice(Entry taker, List<Entry> makers) {
        BigDecimal inside = makers.stream()
                .filter(maker -> maker.least == 0)
                .map(maker -> maker.price)
                .findFirst()
                .orElse(null);
        if (inside == null || !rulebook.equals("nasdaq")) {
            return null;
        }
        BigDecimal distance = inside.movePointLeft(1).add(new BigDecimal("0.01"));
        return taker.buy ? inside.add(distance) : inside.subtract(distance);
    }

    private Map<Entry, Long> share(long wanted, List<Entry> makers) {
        Map<Entry, Long> fills = new LinkedHashMap<>();
        long left = wanted;
        for (BigDecimal price :
                makers.stream().map(maker -> maker.price).distinct().toList()) {
            List<Entry> level = makers.stream()
                    .filter(maker -> maker.price.compareTo(price) == 0)
                    .toList();
            List<Entry> bySize = level.stream()
                    .filter(maker -> rulebook.equals("ise") && !maker.customer)
                    .sorted(Comparator.comparingLong(maker -> -maker.open))
                    .toList();
            for (Entry maker : level) {
                long qty = Math.min(left, maker.open);
                if (!bySize.contains(maker) && qty > 0 && qty >= maker.minimum()) {
                    fills.put(maker, qty);
                    left -= qty;
                }
            }
            long unserved = bySize.stream().mapToLong(maker -> maker.open).sum();
            for (Entry maker : bySize) {
                long qty = Math.min(maker.open, (left * maker.open + unserved - 1) / unserved);
                unserved -= maker.open;
                left -= qty;
                if (qty > 0) {
                    fills.put(maker, qty);
                }
            }
        }
        return fills;
    }

    private void end(Entry entry, String status) {
        if (entry.open > 0) {
            said.add(entry.id + " " + status + " " + entry.open);
            entry.open = 0;
        }
    }
}
