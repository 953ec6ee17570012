package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.migration.checkpoint.EarlierSecurities;
import floorwatch.reference.InstrumentTerms;
import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage;
import floorwatch.trader.TraderStage.Sent;
import java.io.IOException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What passes between the stages as bytes: the format's number in one byte, and a tree. One thread at a time may use a reader. */
public final class ActivityRecords {
    private static final int FORMAT = 3;

    /** Part of the formats from 2 on, so no word may be added, moved or taken out. Format 1 has none. */
    private static final Trees.Glossary WORDS = new Trees.Glossary("""
        kind time root count owner market declaration symbol instrument member account events values origin source reached FILL PRICES
        type execution order id seq side buy sell qty price taker maker takerAccount makerAccount takerMember makerMember match tif day
        trade aggressive capacity customer firm contraOwner volume rulebook price-time mode observe fullBook assumed zone prices changed
        """);

    private static final int DECLARATIONS_KEPT = 10_000;

    /** Nearly every input repeats a declaration that has been read before. */
    private final Map<Map<String, Object>, Event> declarations = new HashMap<>();

    public static byte[] of(Sent sent) {
        return bytes(tree(sent));
    }

    /** Says that a source has nothing more from before a time. */
    public static byte[] ofReach(int source, long time) {
        return bytes(new Fields().with("source", source).with("reached", time).map());
    }

    /** The record without its place in the journal, which is all that differs when its event is journaled again. Throws as {@link #read} does. */
    public static byte[] withoutOrigin(byte[] record) throws IOException {
        Sent sent = new ActivityRecords().sent(record);
        return sent == null ? record : of(new Sent(sent.input(), sent.shadow(), null));
    }

    /** Null for a record that only tells the time. Throws as {@link #read} does. */
    public @Nullable Sent sent(byte[] record) throws IOException {
        Node tree = tree(record);
        return tree.has("reached") ? null : sent(tree);
    }

    /** Gives a record to the stage. Throws {@link IOException} if it is damaged, or of a later format. */
    public void read(byte[] record, TraderStage stage) throws IOException {
        Node tree = tree(record);
        if (tree.has("reached")) {
            stage.reach((int) tree.whole("source"), tree.whole("reached"));
        } else {
            stage.take(sent(tree));
        }
    }

    static Map<String, Object> tree(Sent sent) {
        TraderInput input = sent.input();
        TraderInput.Where where = input.where();
        return new Fields()
                .with("kind", input.kind().name())
                .with("time", input.time())
                .with("root", input.root())
                .with("count", input.count())
                .with("apart", input.apart() ? true : null)
                .with("owner", input.owner())
                .with("market", where.market())
                .with("declaration", where.declaration())
                .with("symbol", where.symbol())
                .with("zone", Objects.toString(where.zone(), null))
                .with("underlying", Objects.equals(where.underlying(), input.root()) ? null : where.underlying())
                .with("terms", where.terms() == null ? null : where.terms().statement())
                .with("member", where.member())
                .with("account", where.account())
                .with("events", input.events())
                .with("values", input.values())
                .with("shadow", sent.shadow() ? true : null)
                .with("origin", sent.origin())
                .map();
    }

    Sent sent(Node tree) {
        String symbol = tree.optionalText("symbol");
        Event market = declared(tree, "declaration");
        Event stated = declared(tree, "terms");
        InstrumentTerms terms = stated != null
                ? InstrumentTerms.statedBy(stated)
                : symbol == null ? null : EarlierSecurities.terms(symbol, declared(tree, "instrument"), market);
        String root = tree.optionalText("root");
        TraderInput.Where where = new TraderInput.Where(
                tree.optionalText("market"),
                market,
                tree.has("zone")
                        ? ZoneId.of(tree.text("zone"))
                        : stated == null && symbol != null ? EarlierSecurities.USUAL_ZONE : null,
                tree.has("underlying") || root == null
                        ? tree.optionalText("underlying")
                        : EarlierSecurities.rootOf(root),
                symbol,
                terms,
                tree.optionalText("member"),
                tree.optionalText("account"));
        TraderInput input = new TraderInput(
                TraderInput.Kind.valueOf(tree.text("kind")),
                tree.whole("time"),
                root,
                tree.whole("count"),
                tree.flag("apart"),
                tree.optionalText("owner"),
                where,
                tree.nodes("events").stream().map(Node::event).toList(),
                tree.node("values").fields());
        return new Sent(input, tree.flag("shadow"), tree.optionalText("origin"));
    }

    private static Node tree(byte[] record) throws IOException {
        if (record.length == 0 || record[0] < 1 || record[0] > FORMAT) {
            throw new IOException(
                    "it is not of a format that this Floorwatch reads; upgrade this instance, and let only the service write there");
        }
        return new TreeReader(record, 1, record[0] == 1 ? Trees.Glossary.NONE : WORDS).node();
    }

    private @Nullable Event declared(Node tree, String name) {
        if (declarations.size() > DECLARATIONS_KEPT) {
            declarations.clear();
        }
        return tree.has(name)
                ? declarations.computeIfAbsent(
                        tree.node(name).fields(), fields -> tree.node(name).event())
                : null;
    }

    private static byte[] bytes(Map<String, Object> tree) {
        return TreeWriter.record(FORMAT, WORDS, tree);
    }
}
