package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import floorwatch.lifecycle.CannotStartException;
import java.io.Closeable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Blotters as one run of events in order of time. Files are read together, since one may hold the fills of another's orders. */
public final class BlotterSource implements Source, Closeable {
    private static final long MOST_BYTES_SORTED_IN_MEMORY = 64 << 20;
    private static final List<Field> OWNERS = List.of(Field.ACCOUNT, Field.TAKER_ACCOUNT, Field.MAKER_ACCOUNT);
    private static final List<Field> MEMBERS = List.of(Field.MEMBER, Field.TAKER_MEMBER, Field.MAKER_MEMBER);

    private final List<BlotterFile> files;
    private final List<TableReader> readers = new ArrayList<>();
    private final Spool entries = new Spool();
    private final Iterator<RowEntry> sorted;
    private final Declarations declarations;
    private final Repeats repeats = new Repeats();
    private final OrderIndex orders = new OrderIndex();
    private final Deque<Item> ready = new ArrayDeque<>();
    /** By table, how many orders and fills name no account and no member. */
    private final Map<Integer, Long> ownerless = new TreeMap<>();

    private final int headed;
    private long added;
    private long taken;

    /** Reads and sorts every row. Throws {@link CannotStartException}. */
    public BlotterSource(List<BlotterFile> files) {
        this.files = List.copyOf(files);
        files.forEach(file -> readers.addAll(file.readers));
        this.headed = select(readers, reader -> reader.table.isHeaded()).size();
        this.declarations =
                new Declarations(matchesAny(readers, one -> one.columns.names("taker") && one.columns.names("maker")));
        try {
            files.forEach(BlotterFile::survey);
            FileClock.settle(files.stream().map(file -> file.clock).toList());
            files.forEach(file -> file.read(readers.indexOf(file.readers.get(0)), files.size() > 1, entry -> {
                declarations.survey(entry);
                entries.add(entry.texts());
                added++;
            }));
            this.sorted = entries.sorted(MOST_BYTES_SORTED_IN_MEMORY, RowEntry::of);
        } catch (CannotStartException e) {
            entries.close();
            throw e;
        }
    }

    @Override
    public @Nullable Item next() {
        for (; ready.isEmpty() && sorted.hasNext(); taken++) {
            take(sorted.next());
        }
        return ready.poll();
    }

    /** The files have been read already, so this is the share of their events that is still to come. */
    public long bytesLeft() {
        return files.stream().mapToLong(file -> file.size).sum() * (1000 * (added - taken) / (added + 1)) / 1000;
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        ownerless.forEach((table, events) -> remarks.add(readers.get(table).unwatched(events)));
        files.forEach(file -> file.remarks.forEach(remark -> remarks.add(file.tables.file + ": " + remark + ".")));
        remarks.addAll(declarations.remarks());
        if (orders.mayHaveLostOne) {
            remarks.add("More orders were open than can be followed, so the oldest may have lost their later ids.");
        }
        return remarks;
    }

    @Override
    public void close() {
        entries.close();
    }

    private void take(RowEntry entry) {
        TableReader reader = readers.get(entry.table);
        String file = reader.table.origin;
        long line = entry.row.line();
        try {
            if (entry.step == RowEntry.Step.BAD) {
                throw new BadEventException(entry.fields.get("reason"));
            }
            boolean idle = entry.step == RowEntry.Step.SKIPPED || repeats.isRepeat(entry, headed);
            List<Event> events =
                    idle ? List.of() : new OrderRows(entry, declarations.place(entry), orders, reader).events();
            for (Event event : events) {
                declarations.before(event, entry, declared -> ready.add(new Item.Good(file, line, declared, true)));
                boolean follows = entry.is(RowEntry.ADDED) || !event.equals(events.get(events.size() - 1));
                ready.add(new Item.Good(file, line, event, follows));
                boolean ownFill = event.type() == EventType.EXECUTION && !declarations.venuesOwn;
                boolean owned = matchesAny(OWNERS, event::has) || matchesAny(MEMBERS, event::has);
                if ((ownFill || event.type() == EventType.ORDER) && !owned) {
                    ownerless.merge(entry.table, 1L, Long::sum);
                }
            }
            if (events.isEmpty() && !entry.is(RowEntry.ADDED)) {
                ready.add(new Item.Skipped(file, line, entry.isTrading() ? Repeats.WHAT : entry.fields.get("reason")));
            }
        } catch (BadEventException e) {
            String columns = e.reason().matches("\\w+ is missing.*") ? "; the columns are " + reader.table.header : "";
            ready.add(new Item.Bad(file, line, e.reason() + columns, entry.row.text(reader.separator)));
        }
    }
}
