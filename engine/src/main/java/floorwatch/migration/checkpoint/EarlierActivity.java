package floorwatch.migration.checkpoint;

import floorwatch.event.Event;
import floorwatch.migration.events.StoredEvents;
import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage.Sent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens the trader stage's inputs of formats 1 and 2. Each was a tree, in a record of its own or in that stage's checkpoint. */
public final class EarlierActivity {
    private static final String WORDS = """
        kind time root count owner market declaration symbol instrument member account events values origin source reached FILL PRICES
        type execution order id seq side buy sell qty price taker maker takerAccount makerAccount takerMember makerMember match tif day
        trade aggressive capacity customer firm contraOwner volume rulebook price-time mode observe fullBook assumed zone prices changed
        """;

    private EarlierActivity() {}

    /** The texts that count as written before a record of that format begins. */
    public static List<String> words(int format) {
        return format == 1 ? List.of() : List.of(WORDS.strip().split("\\s+", -1));
    }

    public static Sent sent(Map<String, Object> tree) {
        String root = (String) tree.get("root");
        String symbol = (String) tree.get("symbol");
        Event market = event(tree.get("declaration"));
        TraderInput input = new TraderInput(
                TraderInput.Kind.valueOf(String.valueOf(tree.get("kind"))),
                (Long) tree.getOrDefault("time", 0L),
                root,
                (Long) tree.getOrDefault("count", 0L),
                tree.containsKey("apart"),
                (String) tree.get("owner"),
                new TraderInput.Where(
                        (String) tree.get("market"),
                        market,
                        symbol == null ? null : EarlierSecurities.USUAL_ZONE,
                        root == null ? null : EarlierSecurities.rootOf(root),
                        symbol,
                        symbol == null ? null : EarlierSecurities.terms(symbol, event(tree.get("instrument")), market),
                        (String) tree.get("member"),
                        (String) tree.get("account")),
                ((List<?>) tree.getOrDefault("events", List.of()))
                        .stream().map(fields -> StoredEvents.of(map(fields))).toList(),
                map(tree.getOrDefault("values", Map.of())));
        return new Sent(input, tree.containsKey("shadow"), (String) tree.get("origin"));
    }

    private static @Nullable Event event(@Nullable Object fields) {
        return fields == null ? null : StoredEvents.of(map(fields));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Object> map(Object tree) {
        return (Map<String, Object>) tree;
    }
}
