package floorwatch.formats.dbn;

import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/**
 * Databento's files as the events of observed markets. They are merged in the order of capture and translated together,
 * since one file's definitions, books and trades bear on another's.
 */
public final class DbnSource implements Source {
    private static final int MOST_REMARKS = 10;

    private final List<DbnFile> files;
    private final Deque<Cursor> unread = new ArrayDeque<>();
    private final Queue<Next> heads = new PriorityQueue<>(
            Comparator.<Next>comparingLong(next -> next.batch.head().received())
                    .thenComparingInt(next -> rank(next.batch.first()))
                    .thenComparingInt(next -> next.cursor.index));
    private final Map<List<String>, SymbolState> listings = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private final EventQueue out = new EventQueue();
    private final Declarations declarations = new Declarations(out);
    private final PublicFeed prices = new PublicFeed(out, declarations);
    private final OrderFeed orders = new OrderFeed(out, declarations, prices, listings.values());
    private final Symbols symbols;

    public DbnSource(List<DbnFile> files) {
        this.files = List.copyOf(files);
        this.symbols = new Symbols(this.files);
        files.forEach(file -> unread.add(new Cursor(unread.size(), new Batches(file))));
    }

    @Override
    public @Nullable Item next() {
        while (out.isEmpty()) {
            for (Cursor cursor = unread.poll(); cursor != null; cursor = unread.poll()) {
                Batch batch = cursor.batches.next();
                if (batch != null) {
                    heads.add(new Next(cursor, batch));
                }
            }
            Next next = heads.poll();
            if (next == null) {
                return null;
            }
            unread.add(next.cursor);
            out.begin(next.batch);
            translate(next.batch);
            out.end();
        }
        return out.poll();
    }

    @Override
    public long bytesRead() {
        return files.stream().mapToLong(DbnFile::bytesRead).sum();
    }

    @Override
    public List<String> remarks() {
        return ListUtils.union(ListUtils.union(List.copyOf(remarks), symbols.remarks()), declarations.remarks());
    }

    @Override
    public void close() {
        files.forEach(DbnFile::close);
    }

    private void translate(Batch batch) {
        Message first = batch.first();
        if (first instanceof Message.Damaged damaged) {
            out.refuse(damaged, damaged.reason(), damaged.raw());
        } else if (first instanceof Message.Other other) {
            out.skip(other, other.what());
            if (other.remark() != null && remarks.size() < MOST_REMARKS) {
                remarks.add(batch.file().name() + ": " + other.remark());
            }
        } else if (first instanceof Message.Definition definition) {
            symbols.define(Publisher.of(first.head().publisher()), first.head(), definition.symbol());
            declarations.define(reach(first.head()), definition);
        } else {
            SymbolState listing = reach(first.head());
            declarations.ensureInstrument(listing);
            if (first instanceof Message.Status status) {
                Statuses.translate(status, listing, out);
            } else if (first instanceof Message.Tick tick) {
                Publisher quoting = tick.consolidated() ? listing.publisher.consolidated() : listing.publisher;
                prices.tick(batch.file(), tick, listing, listing(quoting, listing.symbol));
            } else {
                orders.translate(batch, listing);
            }
        }
    }

    /** The record's listing, with time moved on to it. */
    private SymbolState reach(Head head) {
        Publisher publisher = Publisher.of(head.publisher());
        SymbolState listing = listing(publisher, symbols.of(publisher, head));
        out.advance(listing);
        return listing;
    }

    private SymbolState listing(Publisher publisher, String symbol) {
        return listings.computeIfAbsent(
                List.of(publisher.market(), symbol), unused -> new SymbolState(publisher, symbol));
    }

    /** Among records captured together, reference data comes first, and then the schema that says the most. */
    private static int rank(Message message) {
        if (message instanceof Message.Tick tick) {
            Quote quote = tick.quote();
            return quote == null ? 5 : quote.sampled() ? 4 : 3;
        }
        return message instanceof Message.Mbo ? 2 : message instanceof Message.Status ? 1 : 0;
    }

    private record Cursor(int index, Batches batches) {}

    private record Next(Cursor cursor, Batch batch) {}
}
