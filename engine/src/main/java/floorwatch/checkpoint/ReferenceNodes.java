package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.history.TradeBlock;
import floorwatch.history.TradeLog;
import floorwatch.reference.Restatement;
import floorwatch.state.Closes;
import floorwatch.state.Root;
import floorwatch.state.RootNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The trees of what has become of a root's symbols, of their closes and of its past trades, both ways. */
final class ReferenceNodes {
    private ReferenceNodes() {}

    static Fields write(Root root) {
        Fields trades = new Fields();
        if (root.hasTrades()) {
            trades.with("since", root.trades().since())
                    .with("owned", blocks(root.trades().owned()))
                    .with("anonymous", blocks(root.trades().anonymous()));
        }
        return write(root.names(), root.restatements())
                .with("closes", new TreeMap<>(root.closes()))
                .with("trades", trades);
    }

    static Fields write(RootNames names, Map<String, List<Restatement>> restatements) {
        return new Fields()
                .with("presentName", names.changes().isEmpty() ? null : names.root())
                .with("symbolChanges", names.changes().isEmpty() ? null : new LinkedHashMap<>(names.changes()))
                .with("restatements", restatements.isEmpty() ? null : new TreeMap<>(restatements));
    }

    /** Its instruments are declared between its names, which say whose they are, and its closes, which they would give again. */
    static void read(Node tree, Root root, List<Event> instruments) {
        read(tree, root.names(), root.restatements());
        instruments.forEach(root::declare);
        if (tree.has("closes")) {
            root.closes().clear();
        }
        tree.each("closes", Closes.class, root.closes()::put);
        Node trades = tree.node("trades");
        if (trades.has("since")) {
            root.trades().since(trades.whole("since"));
            restore(trades, "owned", root.trades().owned());
            restore(trades, "anonymous", root.trades().anonymous());
        }
    }

    static void read(Node tree, RootNames names, Map<String, List<Restatement>> restatements) {
        if (tree.has("symbolChanges")) {
            Map<String, String> changes = new LinkedHashMap<>();
            tree.each("symbolChanges", String.class, changes::put);
            names.restore(tree.optionalText("presentName"), changes);
        }
        for (String symbol : tree.node("restatements").fields().keySet()) {
            restatements.put(symbol, tree.node("restatements").list(symbol, Restatement.class));
        }
    }

    private static List<Trees.Later> blocks(TradeLog log) {
        return log.blocks().stream()
                .map(TradeBlock::copy)
                .<Trees.Later>map(copy -> copy::get)
                .toList();
    }

    private static void restore(Node trades, String name, TradeLog log) {
        trades.list(name, TradeBlock.Stored.class).forEach(block -> log.blocks().add(new TradeBlock(block)));
    }
}
