package floorwatch.formats.fix;

import static floorwatch.migration.fix.StoredChains.FORMAT;

import floorwatch.formats.source.RecentMap;
import floorwatch.history.Saveable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** All that is remembered between messages: of a command's logs, or of one root on a topic. */
final class Ledger extends Saveable {
    /** One root's line of a checkpoint. */
    record Stored(
            long format,
            String root,
            List<String> spellings,
            List<String> answering,
            List<String> aliasAt,
            Instruments.Stored instruments,
            Map<String, String> trades,
            List<OpenQuotes.Quote> quotes,
            Fingerprints.Stored seen,
            List<Chain> chains) {}

    final Fingerprints seen = new Fingerprints();
    final Chains chains;
    final Instruments instruments = new Instruments();
    final OpenQuotes quotes = new OpenQuotes();

    /** The sessions in which the venue has been seen to answer requests. */
    final Set<String> answering = new TreeSet<>();

    /** The markets at which this ledger's root is the SecurityID of an instrument that has a Symbol too. */
    final Set<String> aliasAt = new TreeSet<>();

    /** The roots, as messages have spelled them, that this ledger's key has been dealt. */
    final Set<String> spellings = new TreeSet<>();

    /** The ids of executions, by a session and the later id that it has given them: a correction's ExecID, a TradeReportID. */
    final Map<String, String> trades;

    /** It keeps so many ended orders, and so many trades' later ids. */
    Ledger(int kept) {
        this.chains = new Chains(kept, seen);
        this.trades = new RecentMap<>(kept);
    }

    /** The ledger as it now is, for any thread to save later. */
    Supplier<Stored> copy(String root) {
        Supplier<Fingerprints.Stored> prints = seen.copy();
        List<String> spelled = List.copyOf(spellings);
        List<String> answers = List.copyOf(answering);
        List<String> aliased = List.copyOf(aliasAt);
        Instruments.Stored known = instruments.copy();
        Map<String, String> named = new LinkedHashMap<>(trades);
        List<OpenQuotes.Quote> quoted = List.copyOf(quotes.all);
        List<Chain> orders = chains.copies();
        return () -> new Stored(FORMAT, root, spelled, answers, aliased, known, named, quoted, prints.get(), orders);
    }

    void restore(Stored stored) {
        spellings.addAll(stored.spellings);
        answering.addAll(stored.answering);
        aliasAt.addAll(stored.aliasAt);
        instruments.restore(stored.instruments);
        trades.putAll(stored.trades);
        stored.quotes.forEach(quotes::put);
        seen.restore(stored.seen);
        stored.chains.forEach(chains::restore);
    }
}
