package floorwatch.formats.fix;

import floorwatch.event.Fields;
import floorwatch.history.Saveable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** All that is remembered between messages: of a command's logs, or of one root on a topic. */
final class Ledger extends Saveable {
    final Fingerprints seen = new Fingerprints();
    final Chains chains;
    final Instruments instruments = new Instruments();
    final OpenQuotes quotes = new OpenQuotes();

    /** The sessions in which the venue has been seen to answer requests. */
    final Set<String> answering = new TreeSet<>();

    /** The markets at which this ledger's root is the SecurityID of an instrument that has a Symbol too. */
    final Set<String> aliasAt = new TreeSet<>();

    private final int kept;

    /** The ids of executions, by the later ids that a session has given them: a correction's ExecID, a TradeReportID. */
    private final Map<String, String> trades = new LinkedHashMap<>();

    /** It keeps so many ended orders, and so many trades' later ids. */
    Ledger(int kept) {
        this.kept = kept;
        this.chains = new Chains(kept, seen);
    }

    void turnToDayOf(FixMessage message) {
        if (seen.turnTo(message.time().toLocalDate().toEpochDay())) {
            chains.forgetLapsed(message.time().toEpochSecond());
        }
    }

    /** The id of the execution event that the session means by this one. */
    String trade(FixMessage message, String id) {
        return trades.getOrDefault(Parties.session(message) + "\n" + id, id);
    }

    boolean knowsTrade(FixMessage message, String id) {
        return trades.containsKey(Parties.session(message) + "\n" + id);
    }

    void nameTrade(FixMessage message, String id, String execution) {
        trades.put(Parties.session(message) + "\n" + id, execution);
        if (trades.size() > kept) {
            trades.remove(trades.keySet().iterator().next());
        }
    }

    /** An id of an earlier day has been given to a new fill. */
    void freeTradeId(FixMessage message, String id) {
        trades.remove(Parties.session(message) + "\n" + id);
    }

    /** The ledger as it now is. The large parts are only copied here, and are put in their saved form when that is asked for, on any thread. */
    Supplier<Map<String, Object>> save() {
        Fields fields = new Fields()
                .with("answering", List.copyOf(answering))
                .with("aliasAt", List.copyOf(aliasAt))
                .with("instruments", instruments.save())
                .with("trades", Saved.pairs(trades))
                .with("quotes", quotes.save());
        Fingerprints prints = seen.copy();
        List<Chain> orders = chains.copies();
        return () -> fields.with("seen", prints.save())
                .with("chains", orders.stream().map(Chain::save).toList())
                .map();
    }

    void restore(String root, Saved saved) {
        answering.addAll(saved.texts("answering"));
        aliasAt.addAll(saved.texts("aliasAt"));
        seen.restore(saved.object("seen"));
        instruments.restore(saved.object("instruments"));
        saved.pairs("trades", trades);
        saved.objects("quotes").forEach(quotes::restore);
        saved.objects("chains").forEach(chain -> chains.restore(Chain.restore(root, chain)));
    }
}
