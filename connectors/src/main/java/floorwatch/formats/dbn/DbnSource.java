package floorwatch.formats.dbn;

import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.apache.commons.collections4.SetUtils;
import org.jspecify.annotations.Nullable;

/**
 * Databento's files as the events of observed markets. They are merged in the order of capture and translated together,
 * since one file's definitions, books and trades bear on another's.
 */
public final class DbnSource implements Source {
    private static final int MOST_REMARKS = 10;

    private final List<DbnFile> files;
    private final Map<DbnFile, VenueEvents> batches = new HashMap<>();
    private final Deque<DbnFile> unread;
    private final Queue<VenueEvent> heads;
    private final Map<List<String>, SymbolState> listings = new LinkedHashMap<>();
    private final Set<String> errors = new LinkedHashSet<>();
    private final EventQueue out = new EventQueue();
    private final DbnReference declarations = new DbnReference(out);
    private final PublicFeed prices = new PublicFeed(out, declarations);
    private final OrderFeed orders = new OrderFeed(out, declarations, prices, listings.values());
    private final Symbology symbols;

    public DbnSource(List<DbnFile> files) {
        this.files = List.copyOf(files);
        this.symbols = new Symbology(this.files);
        this.unread = new ArrayDeque<>(files);
        Comparator<VenueEvent> order =
                Comparator.comparingLong(batch -> batch.head().received());
        order = order.thenComparingInt(batch -> rank(batch.first()));
        this.heads = new PriorityQueue<>(order.thenComparingInt(batch -> this.files.indexOf(batch.file())));
    }

    @Override
    public @Nullable Item next() {
        while (out.ready.isEmpty()) {
            for (DbnFile file = unread.poll(); file != null; file = unread.poll()) {
                Optional.ofNullable(
                                batches.computeIfAbsent(file, VenueEvents::new).next())
                        .ifPresent(heads::add);
            }
            VenueEvent next = heads.poll();
            if (next == null) {
                return null;
            }
            unread.add(next.file());
            out.begin(next);
            translate(next);
            out.end();
        }
        return out.ready.poll();
    }

    @Override
    public List<String> remarks() {
        return List.copyOf(SetUtils.union(SetUtils.union(errors, symbols.remarks), declarations.remarks));
    }

    private void translate(VenueEvent batch) {
        Message first = batch.first();
        if (first instanceof Message.Damaged damaged) {
            out.refuse(damaged, damaged.reason(), damaged.raw());
        } else if (first instanceof Message.Other other) {
            out.skip(other, other.what());
            if (other.remark() != null && errors.size() < MOST_REMARKS) {
                errors.add(batch.file().name + ": " + other.remark());
            }
        } else if (first instanceof Message.Definition definition) {
            symbols.define(DbnPublisher.of(first.head().publisher()), first.head(), definition.symbol());
            declarations.define(reach(first.head()), definition);
        } else {
            SymbolState listing = reach(first.head());
            declarations.ensureInstrument(listing);
            if (first instanceof Message.Status status) {
                Statuses.translate(status, listing, out);
            } else if (first instanceof Message.Tick tick) {
                DbnPublisher quoting = tick.consolidated() ? listing.publisher.consolidated() : listing.publisher;
                prices.tick(batch.file(), tick, listing, listing(quoting, listing.symbol));
            } else {
                orders.translate(batch, listing);
            }
        }
    }

    /** The record's listing, with time moved on to it. */
    private SymbolState reach(Head head) {
        DbnPublisher publisher = DbnPublisher.of(head.publisher());
        SymbolState listing = listing(publisher, symbols.of(publisher, head));
        out.advance(listing);
        return listing;
    }

    private SymbolState listing(DbnPublisher publisher, String symbol) {
        return listings.computeIfAbsent(
                List.of(publisher.market(), symbol), unused -> new SymbolState(publisher, symbol));
    }

    /** Among records captured together, reference data comes first, and then the schema that says the most. */
    private static int rank(Message message) {
        if (message instanceof Message.Tick tick) {
            Message.Quote quote = tick.quote();
            return quote == null ? 5 : quote.sampled() ? 4 : 3;
        }
        return message instanceof Message.Mbo ? 2 : message instanceof Message.Status ? 1 : 0;
    }
}
