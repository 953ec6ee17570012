package floorwatch.checkpoint;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerDay;
import floorwatch.history.OwnerLedger;
import floorwatch.history.Security;
import floorwatch.migration.checkpoint.EarlierSecurities;
import floorwatch.state.Ledgers;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;

/** The trees of the trader stage's ledgers, both ways: a header, and then one for each root and each owner. */
final class LedgerNodes {
    private LedgerNodes() {}

    static void add(Snapshot snapshot, Ledgers ledgers) {
        snapshot.add(new Fields()
                .with("securities", List.copyOf(ledgers.securities().all()))
                .with("roots", ledgers.roots().size())
                .with("owners", ledgers.owners().size()));
        ledgers.roots().forEach((name, root) -> snapshot.add(root, () -> tree(name, root)));
        ledgers.owners().forEach((name, ledger) -> snapshot.add(ledger, () -> tree(name, ledger)));
    }

    static void read(TreeReader in, Ledgers ledgers) throws IOException {
        Node header = in.node();
        boolean earlier = in.format() == 1;
        header.list("securities", Security.class)
                .forEach(security -> ledgers.securities().add(earlier ? EarlierSecurities.of(security) : security));
        for (long i = 0; i < header.whole("roots"); i++) {
            Node tree = in.node();
            Ledgers.RootHistory root =
                    ledgers.root(earlier ? EarlierSecurities.rootOf(tree.text("name")) : tree.text("name"));
            ReferenceNodes.read(tree, root.names(), root.restatements());
            for (String symbol : tree.node("prices").fields().keySet()) {
                for (DayPrices day : tree.node("prices").list(symbol, DayPrices.class)) {
                    root.keep(symbol, day);
                }
            }
            tree.each("holders", Long.class, root.holders()::put);
            root.news(tree.has("news") ? tree.get("news", Event.class) : root.news());
        }
        for (long i = 0; i < header.whole("owners"); i++) {
            Node tree = in.node();
            restore(tree, ledgers.of(tree.text("name")));
        }
    }

    private static Fields tree(String name, Ledgers.RootHistory root) {
        Fields prices = new Fields();
        root.prices().forEach((symbol, days) -> prices.with(symbol, List.copyOf(days.values())));
        return ReferenceNodes.write(root.names(), root.restatements())
                .with("name", name)
                .with("prices", prices)
                .with("holders", new TreeMap<>(root.holders()))
                .with("news", root.news());
    }

    private static Fields tree(String name, OwnerLedger ledger) {
        return new Fields()
                .with("name", name)
                .with("member", ledger.member())
                .with("account", ledger.account())
                .with(
                        "days",
                        ledger.days().stream()
                                .map(day -> new Fields().with("day", day.day()).with("rows", day.bytes()))
                                .toList())
                .with("holdings", ledger.holdings().toList())
                .with("fills", List.copyOf(ledger.latestFills()))
                .with("alerts", List.copyOf(ledger.alerts()));
    }

    private static void restore(Node tree, OwnerLedger ledger) {
        ledger.named(tree.optionalText("member"), tree.optionalText("account"));
        for (Node day : tree.nodes("days")) {
            ledger.days().add(new OwnerDay(day.whole("day"), day.get("rows", byte[].class)));
        }
        for (OwnerLedger.Holding holding : tree.list("holdings", OwnerLedger.Holding.class)) {
            ledger.hold(holding.security(), holding.account(), none -> holding.qty());
        }
        ledger.latestFills().addAll(tree.list("fills", OwnerLedger.Fill.class));
        tree.list("alerts", Event.class).forEach(ledger::alerted);
    }
}
