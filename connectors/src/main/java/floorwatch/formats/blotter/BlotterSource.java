package floorwatch.formats.blotter;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Blotters as one run of events in order of time. Files are read together, since one may hold the fills of another's orders. */
public final class BlotterSource implements Source {
    private static final List<Field> OWNERS = List.of(
            Field.ACCOUNT,
            Field.MEMBER,
            Field.TAKER_ACCOUNT,
            Field.TAKER_MEMBER,
            Field.MAKER_ACCOUNT,
            Field.MAKER_MEMBER);

    private final List<BlotterFile> files;
    private final List<TableReader> readers = new ArrayList<>();
    private final Spool entries = new Spool();
    private final Iterator<Entry> sorted;
    private final Declarations declarations;
    private final Repeats repeats = new Repeats();
    private final OrderIndex orders = new OrderIndex();
    private final Deque<Item> ready = new ArrayDeque<>();
    private final boolean venuesOwn;
    private long added;
    private long taken;

    /** Reads and sorts every row. Throws {@link CannotStartException}. */
    public BlotterSource(List<BlotterFile> files) {
        this.files = List.copyOf(files);
        this.venuesOwn = files.stream()
                .flatMap(file -> file.readers.stream())
                .anyMatch(reader -> reader.columns.byField.keySet().containsAll(List.of("taker", "maker")));
        this.declarations = new Declarations(venuesOwn);
        try {
            files.forEach(BlotterFile::survey);
            FileClock.settle(files.stream().map(file -> file.clock).toList());
            for (BlotterFile file : files) {
                file.read(readers.size(), files.size() > 1, entry -> {
                    declarations.survey(entry);
                    entries.add(entry.texts());
                    added++;
                });
                readers.addAll(file.readers);
            }
            this.sorted = entries.sorted().map(Entry::of).iterator();
        } catch (CannotStartException e) {
            entries.close();
            throw e;
        }
    }

    @Override
    public @Nullable Item next() {
        while (ready.isEmpty() && sorted.hasNext()) {
            taken++;
            take(sorted.next());
        }
        return ready.poll();
    }

    /** The files have been read already, so this tells how far their events have got. */
    @Override
    public long bytesRead() {
        return files.stream().mapToLong(file -> file.size).sum() * (1000 * (taken + 1) / (added + 1)) / 1000;
    }

    @Override
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        readers.stream()
                .filter(reader -> reader.ownerless > 0)
                .map(TableReader::unwatched)
                .forEach(remarks::add);
        files.forEach(file -> file.remarks.forEach(remark -> remarks.add(file.tables.file + ": " + remark + ".")));
        remarks.addAll(declarations.remarks());
        if (orders.hasForgotten()) {
            remarks.add(
                    "More orders were open than can be followed, so the oldest may have lost their later ids and totals.");
        }
        return remarks;
    }

    @Override
    public void close() {
        entries.close();
        files.forEach(BlotterFile::close);
    }

    private void take(Entry entry) {
        TableReader reader = readers.get(entry.table);
        String file = reader.table.origin;
        long line = entry.row.line();
        try {
            if (entry.step == Entry.Step.BAD) {
                throw new BadEventException(entry.reason());
            }
            boolean idle = entry.step == Entry.Step.SKIPPED;
            List<Event> events = idle || repeats.isRepeat(entry)
                    ? List.of()
                    : new OrderRows(entry, declarations.place(entry), orders, reader).events();
            for (Event event : events) {
                declarations
                        .before(event, entry)
                        .forEach(declared -> ready.add(new Item.Good(file, line, declared, true)));
                ready.add(new Item.Good(
                        file, line, event, entry.is(Entry.ADDED) || !event.equals(events.get(events.size() - 1))));
                boolean needsOwner =
                        event.type() == EventType.ORDER || (event.type() == EventType.EXECUTION && !venuesOwn);
                reader.ownerless += needsOwner && OWNERS.stream().noneMatch(event::has) ? 1 : 0;
            }
            if (events.isEmpty() && !entry.is(Entry.ADDED)) {
                ready.add(new Item.Skipped(file, line, idle ? entry.reason() : Repeats.WHAT));
            }
        } catch (BadEventException e) {
            String columns = e.reason().matches("\\w+ is missing.*") ? "; the columns are " + reader.table.header : "";
            String text = entry.row.kind() == Row.Kind.BROKEN
                    ? entry.row.cell(0)
                    : Csv.line(entry.row.cells(), reader.separator);
            ready.add(new Item.Bad(file, line, e.reason() + columns, text));
        }
    }
}
