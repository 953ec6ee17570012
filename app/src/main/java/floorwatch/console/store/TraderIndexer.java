package floorwatch.console.store;

import static java.util.Objects.requireNonNullElse;

import floorwatch.checkpoint.ActivityRecords;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.kafka.client.Follower;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.reference.Directory;
import floorwatch.reference.Market;
import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Adds up what each trader does: orders and cancels from the journal, fills and positions from what the trader stage is told. */
public final class TraderIndexer implements Follower.Reader {
    public static final List<Topic> TOPICS = List.of(Topic.JOURNAL, Topic.ACTIVITY);

    /** For how long an order's cancel is still put down to its trader. */
    private static final int ORDER_DAYS = 7;

    /** A little longer than a bust can reach by default. */
    private static final int FILL_DAYS = 65;

    private static final int DAYS_PRUNED = 28;

    private record Mark(String root, long minute, int partition) {}

    private record OpenOrder(String subject, String day) {}

    private final Database database;
    private final ActivityRecords activity = new ActivityRecords();
    private final Directory directory;
    private LocalDate pruned = LocalDate.MIN;

    public TraderIndexer(Database database) {
        this.database = database;
        this.directory = database.read(Owners::directory);
    }

    @Override
    public void take(Topic topic, List<ConsumerRecord<byte[], byte[]>> records) {
        database.write(sql -> {
            Totals totals = new Totals(sql);
            if (topic == Topic.JOURNAL) {
                takeJournal(sql, totals, records);
            } else {
                FillSums sums = new FillSums(sql, totals);
                records.forEach(record -> takeActivity(sql, sums, record));
            }
            totals.store();
            Indexer.notePosition(sql, records);
        });
    }

    @Override
    public boolean takesBulk(Topic topic) {
        return true;
    }

    private void takeJournal(Sql sql, Totals totals, List<ConsumerRecord<byte[], byte[]>> records) {
        Map<Mark, long[]> marks = new HashMap<>();
        Set<Map.Entry<String, String>> otherRoots = new HashSet<>();
        // Most orders are cancelled within their batch, and are never stored.
        Map<String, OpenOrder> opened = new HashMap<>();
        boolean declared = false;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            for (Event event : JournalRecord.of(record).events()) {
                String root = event.root();
                if (root != null) {
                    marks.computeIfAbsent(
                                            new Mark(root, JournalIndex.minute(event.time()), record.partition()),
                                            unused -> new long[] {record.offset(), 0})[1] =
                            record.offset();
                    String symbol = event.optionalText(Field.SYMBOL);
                    if (symbol != null
                            && !root.equals(Event.rootOf(symbol))
                            && otherRoots.add(Map.entry(symbol, root))) {
                        JournalIndex.addOtherRoot(sql, symbol, root);
                    }
                    count(sql, totals, opened, event);
                } else if (event.type() == EventType.MARKET
                        || (event.type() == EventType.PARTICIPANT && record.partition() == 0)) {
                    directory.declare(event);
                    declared = true;
                }
            }
        }
        marks.forEach((mark, offsets) ->
                JournalIndex.add(sql, mark.root, mark.minute, mark.partition, offsets[0], offsets[1]));
        new TreeMap<>(opened)
                .forEach((name, order) ->
                        sql.run("REPLACE INTO open_orders VALUES (?, ?, ?)", name, order.subject, order.day));
        if (declared) {
            Owners.store(sql, directory);
        }
    }

    private void count(Sql sql, Totals totals, Map<String, OpenOrder> opened, Event event) {
        if (event.type() == EventType.ORDER) {
            String subject = Owners.subject(event.optionalText(Field.MEMBER), event.optionalText(Field.ACCOUNT));
            if (subject != null) {
                String day = day(sql, event.time(), directory.market(event.optionalText(Field.MARKET)), event);
                totals.add(subject, Totals.Measure.ORDERS, day, BigDecimal.ONE);
                totals.add(subject, Totals.Measure.ORDERED, day, event.decimal(Field.QTY));
                opened.put(name(event), new OpenOrder(subject, day));
            }
        } else if (event.type() == EventType.CANCEL && !event.flag(Field.UNSEEN)) {
            String name = name(event);
            Optional<OpenOrder> stored = sql.first(
                    "DELETE FROM open_orders WHERE name = ? RETURNING subject, day",
                    row -> new OpenOrder(row.getString(1), row.getString(2)),
                    name);
            Optional.ofNullable(opened.remove(name))
                    .or(() -> stored)
                    .ifPresent(order -> totals.add(order.subject, Totals.Measure.CANCELS, order.day, BigDecimal.ONE));
        }
    }

    private void takeActivity(Sql sql, FillSums sums, ConsumerRecord<byte[], byte[]> record) {
        try {
            activity.read(
                    requireNonNullElse(record.value(), new byte[0]),
                    sent -> take(sql, sums, sent),
                    (source, time) -> {});
        } catch (IOException e) {
            DeadLetters.addUnreadable(sql, record, String.valueOf(e.getMessage()));
        }
    }

    private void take(Sql sql, FillSums sums, TraderStage.Sent sent) {
        if (sent.shadow() || sent.input().events().isEmpty()) {
            return;
        }
        TraderInput input = sent.input();
        TraderInput.Where where = input.where();
        if (where.declaration() != null && !directory.isDeclared(String.valueOf(where.market()))) {
            directory.declare(where.declaration());
        }
        sums.take(input, day(sql, input.time(), directory.market(where.market()), input.event()));
    }

    /** Where the market's zone is not known, the day is as the event wrote it. */
    private String day(Sql sql, long time, Market market, Event event) {
        LocalDate day =
                Times.at(time, market.zoned() ? market.zone() : event.offset()).toLocalDate();
        if (day.isAfter(pruned)) {
            pruned = day;
            // Only the days just behind are let go, so that a wrong clock far ahead takes nothing with it.
            Map.of("open_orders", ORDER_DAYS, "fills", FILL_DAYS)
                    .forEach((table, kept) -> sql.run(
                            "DELETE FROM " + table + " WHERE day BETWEEN ? AND ?",
                            day.minusDays(kept + DAYS_PRUNED).toString(),
                            day.minusDays(kept).toString()));
        }
        return day.toString();
    }

    private static String name(Event event) {
        return event.optionalText(Field.MARKET) + "\n" + event.optionalText(Field.SYMBOL) + "\n" + event.text(Field.ID);
    }
}
