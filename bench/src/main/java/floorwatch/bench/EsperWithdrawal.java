package floorwatch.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The vocabulary's {@code Withdrawal} for one symbol and market, measured from the rows of Esper's windows. Times are microseconds. */
public record EsperWithdrawal(
        long shown,
        long entered,
        long largest,
        long filled,
        long filledOnSameSide,
        long tradedAlike,
        long real,
        long pulledToo,
        long restingToo) {
    private static final long SECOND = 1_000_000;

    /** A row of either window. */
    private record Act(long time, int side, long qty, long entered, String order, long size, boolean aggressive) {
        static Act ofCancel(Object[] row) {
            return new Act(
                    (Long) row[0],
                    (Integer) row[3],
                    (Long) row[4],
                    (Long) row[5],
                    (String) row[6],
                    (Long) row[7],
                    false);
        }

        static Act ofFill(Object[] row) {
            return new Act(
                    (Long) row[0],
                    (Integer) row[3],
                    (Long) row[5],
                    (Long) row[9],
                    (String) row[10],
                    (Long) row[11],
                    (Boolean) row[6]);
        }
    }

    private record Span(long from, long to, long sum, long limit) {
        long size() {
            return Math.min(sum, limit);
        }

        Span with(Span more) {
            return new Span(from, Math.max(to, more.to), sum + more.sum, Math.max(limit, more.limit));
        }
    }

    public static EsperWithdrawal of(
            EsperBook book,
            String owner,
            int side,
            long now,
            Object @Nullable [][] cancelRows,
            Object @Nullable [][] fillRows) {
        List<Act> cancels = new ArrayList<>();
        List<Act> fills = new ArrayList<>();
        for (int i = 0; cancelRows != null && i < cancelRows.length; i++) {
            cancels.add(Act.ofCancel(cancelRows[i]));
        }
        long lastFill = now - 70 * SECOND;
        for (int i = 0; fillRows != null && i < fillRows.length; i++) {
            fills.add(Act.ofFill(fillRows[i]));
            lastFill = fills.get(i).side == side ? lastFill : Math.max(lastFill, fills.get(i).time);
        }
        Map<String, Span> pulled = new HashMap<>();
        long firstPull = Long.MAX_VALUE;
        for (Act cancel : cancels) {
            if (cancel.side == side
                    && cancel.time >= lastFill - 2 * SECOND
                    && cancel.time <= lastFill + 45 * SECOND
                    && cancel.entered <= lastFill
                    && cancel.time - cancel.entered <= 150 * SECOND) {
                pulled.merge(cancel.order, new Span(cancel.entered, cancel.time, cancel.qty, cancel.size), Span::with);
                firstPull = Math.min(firstPull, cancel.time);
            }
        }
        List<Span> orders = peak(pulled);
        if (orders.isEmpty()) {
            return new EsperWithdrawal(0, now, 0, 0, 0, 0, 0, 0, 0);
        }
        long entered = orders.get(0).from;
        long lastPull = orders.stream().mapToLong(Span::to).max().orElseThrow();
        long largest = orders.stream().mapToLong(Span::size).max().orElseThrow();
        Map<String, Span> real = new HashMap<>();
        Map<String, Span> along = new HashMap<>();
        Map<String, Span> resting = new HashMap<>();
        long filled = 0;
        long filledOnSameSide = 0;
        long alike = 0;
        for (Act fill : fills) {
            if (fill.side == side) {
                filledOnSameSide += fill.time >= entered ? fill.qty : 0;
                alike += !fill.aggressive && 2 * fill.size >= largest ? fill.qty : 0;
            } else if (fill.time >= entered) {
                filled += fill.time >= now - 70 * SECOND ? fill.qty : 0;
                real.merge(fill.order, new Span(fill.entered, fill.time, fill.size, fill.size), Span::with);
            }
        }
        for (Act cancel : cancels) {
            Span span = new Span(cancel.entered, cancel.time, cancel.size, cancel.size);
            if (cancel.side != side && cancel.time >= Math.max(entered, lastFill - 2 * SECOND)) {
                real.merge(cancel.order, span, Span::with);
            }
            if (cancel.side != side
                    && cancel.time >= firstPull - SECOND / 10
                    && cancel.time <= lastPull + SECOND / 10) {
                along.merge(cancel.order, span, Span::with);
            }
        }
        book.resting(owner, -side, 20, 0)
                .filter(order -> order.time() / 1000 < lastPull)
                .forEach(order -> resting.put(
                        order.id(), new Span(order.time() / 1000, Long.MAX_VALUE, order.open(), order.open())));
        resting.forEach((order, span) -> real.merge(order, span, Span::with));
        return new EsperWithdrawal(
                size(orders),
                entered,
                largest,
                filled,
                filledOnSameSide,
                alike,
                size(peak(real)),
                size(peak(along)),
                size(peak(resting)));
    }

    /** Those that stood at the latest moment when most did, the oldest first. */
    private static List<Span> peak(Map<String, Span> spans) {
        List<Span> starts = new ArrayList<>(spans.values());
        starts.sort(Comparator.comparingLong(Span::from));
        PriorityQueue<Span> standing = new PriorityQueue<>(Comparator.comparingLong(Span::to));
        long size = 0;
        long most = 0;
        long moment = 0;
        for (Span span : starts) {
            while (!standing.isEmpty() && standing.element().to < span.from) {
                size -= standing.remove().size();
            }
            standing.add(span);
            size += span.size();
            moment = size >= most ? span.from : moment;
            most = Math.max(most, size);
        }
        long at = moment;
        starts.removeIf(span -> span.from > at || span.to < at);
        return starts;
    }

    private static long size(List<Span> spans) {
        return spans.stream().mapToLong(Span::size).sum();
    }
}
