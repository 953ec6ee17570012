package floorwatch.formats.fix;

import floorwatch.event.Fields;
import floorwatch.history.Saveable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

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

    /** The ledger as it was at one moment. Its large parts are not yet in their saved form, which any thread may give them. */
    record Copy(Map<String, Object> small, Fingerprints seen, List<Chain> chains) {
        Map<String, Object> save() {
            Fields fields = new Fields();
            small.forEach(fields::with);
            return fields.with("seen", seen.save())
                    .with("chains", chains.stream().map(Chain::save).toList())
                    .map();
        }
    }

    Copy copy() {
        Fields small = new Fields()
                .with("answering", List.copyOf(answering))
                .with("aliasAt", List.copyOf(aliasAt))
                .with("instruments", instruments.save())
                .with("trades", Saved.pairs(trades))
                .with("quotes", quotes.save());
        return new Copy(small.map(), seen.copy(), chains.copies());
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
