package floorwatch.checkpoint;

import floorwatch.event.BadEventException;
import floorwatch.event.BinaryReader;
import floorwatch.event.BinaryWriter;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.migration.checkpoint.EarlierActivity;
import floorwatch.reference.InstrumentTerms;
import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage.Sent;
import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What passes between the stages as bytes. A record is the format's number, and then a batch of inputs and watermarks. One thread at a time may use a reader. */
public final class ActivityRecords {
    /** Hears that a source has nothing more from before a time. */
    public interface Watermarks {
        void watermark(int source, long time);
    }

    /** Gathers one record. */
    public static final class Writer {
        private final BinaryWriter out = new BinaryWriter();

        public int size() {
            return out.size();
        }

        public Writer add(Sent sent) {
            TraderInput input = sent.input();
            TraderInput.Where where = input.where();
            InstrumentTerms terms = where.terms();
            begin(input.kind().name()).time(input.time()).name(input.root()).count(input.count());
            out.flag(input.apart()).name(input.owner()).name(where.market());
            optional(where.declaration());
            out.name(Objects.toString(where.zone(), null))
                    .name(where.underlying())
                    .name(where.symbol());
            optional(terms == null ? null : terms.statement());
            out.name(where.member())
                    .name(where.account())
                    .events(input.events())
                    .map(input.values());
            out.flag(sent.shadow()).value(sent.origin());
            return this;
        }

        public Writer addWatermark(int source, long time) {
            begin(null).count(source).time(time);
            return this;
        }

        /** The record of what has been added since the last. */
        public byte[] take() {
            return out.take();
        }

        private BinaryWriter begin(@Nullable String kind) {
            return (out.size() == 0 ? out.count(FORMAT) : out).name(kind);
        }

        private void optional(@Nullable Event event) {
            out.flag(event != null);
            if (event != null) {
                out.event(event);
            }
        }
    }

    private static final int FORMAT = 3;
    private static final int MOST_KEPT = 50_000;

    /** Nearly every input repeats its market's declaration and its symbol's terms, and is given the objects that the last had. */
    private final Map<String, Event> declarations = new HashMap<>();

    private final Map<String, InstrumentTerms> terms = new HashMap<>();

    /** Gives what a record holds, in order. Throws {@link IOException} if it is damaged, or of a later format. */
    public void read(byte[] record, Consumer<Sent> inputs, Watermarks watermarks) throws IOException {
        if (record.length == 0 || record[0] < 1 || record[0] > FORMAT) {
            throw new IOException(
                    "it is not of a format that this Floorwatch reads; upgrade this instance, and let only the service write there");
        }
        if (record[0] < FORMAT) {
            Node tree = new TreeReader(record, EarlierActivity.words(record[0])).node();
            if (tree.has("reached")) {
                watermarks.watermark((int) tree.whole("source"), tree.whole("reached"));
            } else {
                inputs.accept(EarlierActivity.sent(tree.fields()));
            }
            return;
        }
        List<Runnable> steps;
        try {
            steps = BinaryReader.read(record, in -> {
                List<Runnable> found = new ArrayList<>();
                for (in.count(); in.hasMore(); ) {
                    String kind = in.optionalName();
                    if (kind == null) {
                        int source = (int) in.count();
                        long time = in.time();
                        found.add(() -> watermarks.watermark(source, time));
                    } else {
                        Sent sent = sent(TraderInput.Kind.valueOf(kind), in);
                        found.add(() -> inputs.accept(sent));
                    }
                }
                return found;
            });
        } catch (BadEventException e) {
            throw new IOException(e.reason(), e);
        }
        steps.forEach(Runnable::run);
    }

    private Sent sent(TraderInput.Kind kind, BinaryReader in) {
        if (declarations.size() + terms.size() > MOST_KEPT) {
            declarations.clear();
            terms.clear();
        }
        TraderInput input = new TraderInput(
                kind,
                in.time(),
                in.optionalName(),
                in.count(),
                in.flag(),
                in.optionalName(),
                new TraderInput.Where(
                        in.optionalName(),
                        in.flag() ? declaration(in.event()) : null,
                        zone(in.optionalName()),
                        in.optionalName(),
                        in.optionalName(),
                        in.flag() ? terms(in.event()) : null,
                        in.optionalName(),
                        in.optionalName()),
                in.events(),
                in.map());
        return new Sent(input, in.flag(), Objects.toString(in.value(), null));
    }

    private Event declaration(Event read) {
        return declarations.compute(
                read.text(Field.MARKET), (market, last) -> last != null && last.saysTheSameAs(read) ? last : read);
    }

    private InstrumentTerms terms(Event stated) {
        return terms.compute(
                stated.text(Field.SYMBOL),
                (symbol, last) -> last != null && last.statement().saysTheSameAs(stated)
                        ? last
                        : InstrumentTerms.statedBy(stated));
    }

    private static @Nullable ZoneId zone(@Nullable String id) {
        return id == null ? null : ZoneId.of(id);
    }
}
