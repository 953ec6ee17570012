package floorwatch.migration.sequencer;

import floorwatch.checkpoint.Checkpoint;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.fix.FixRouting;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.migration.journal.EarlierEntries;
import floorwatch.reference.Routes;
import floorwatch.state.Era;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.common.TopicPartition;

/**
 * Keeps each symbol in the root in which the first releases left its book. They read no root in a spelling such as {@code ESH7}, and
 * dealt no event by its instrument's {@code underlying}. What they left is in the engine's checkpoints, and in the journal after those.
 */
public final class EarlierRoots {
    /** The root of each symbol's book. Of two, the one with open orders is taken. */
    private final Map<String, String> books = new TreeMap<>();

    private final Set<String> withOrders = new HashSet<>();
    private final Map<String, String> declared = new TreeMap<>();

    /** Does nothing after a release that had routes of its own. Throws {@link CannotStartException} if a checkpoint cannot be read. */
    public static void keep(Cluster cluster, long release, Routes routes) {
        if (release == Era.FIRST_RELEASE) {
            EarlierRoots found = new EarlierRoots();
            cluster.topics().partitions(Topic.JOURNAL).forEach(partition -> found.read(cluster, partition));
            found.teach(routes);
        }
    }

    void take(Checkpoint.Holding held) {
        if (!held.hasBook()) {
            declared.put(held.symbol(), held.root());
        } else if (held.hasOrders() || !withOrders.contains(held.symbol())) {
            books.put(held.symbol(), held.root());
            if (held.hasOrders()) {
                withOrders.add(held.symbol());
            }
        }
    }

    void take(Event event) {
        String root = event.root();
        if (root == null) {
            return;
        }
        String symbol = event.optionalText(Field.SYMBOL);
        if (FixRouting.isWrapped(event)) {
            FixRouting.namesIn(event).stream()
                    .filter(name -> EarlierEntries.rootOf(name).equals(root))
                    .forEach(name -> take(new Checkpoint.Holding(root, name, true, true)));
        } else if (symbol != null && (event.type() == EventType.INSTRUMENT || event.has(Field.MARKET))) {
            take(new Checkpoint.Holding(
                    root,
                    symbol,
                    event.type() != EventType.INSTRUMENT,
                    event.type() == EventType.ORDER || event.type() == EventType.QUOTE));
        }
    }

    void teach(Routes routes) {
        declared.forEach((symbol, root) -> {
            if (!books.containsKey(symbol) && !root.equals(Event.rootOf(symbol))) {
                routes.pin(symbol, root);
            }
        });
        books.forEach((symbol, root) -> {
            boolean spelled = root.equals(EarlierEntries.rootOf(symbol));
            if (!root.equals(spelled ? Event.rootOf(symbol) : Event.rootNamed(root))
                    || !root.equals(declared.getOrDefault(symbol, root))) {
                routes.pin(symbol, root);
                // FIX goes by its Symbol field, which is what stands before a contract's terms.
                if (spelled && !books.containsKey(root) && !root.equals(Event.rootOf(root))) {
                    routes.pin(root, root);
                }
            }
        });
    }

    private void read(Cluster cluster, TopicPartition journal) {
        try (Subscriber entries = new Subscriber(cluster, List.of(journal))) {
            EarlierCheckpoint saved = EarlierCheckpoint.of(cluster, journal);
            if (saved.state().engine().length > 0) {
                Checkpoint.symbols(saved.state().engine()).forEach(this::take);
            }
            entries.seek(journal, Math.max(saved.next(), entries.beginning(journal)));
            entries.readToEnd(record -> JournalRecord.of(record).events().forEach(this::take));
        } catch (IOException e) {
            throw CannotStartException.of("the checkpoint of " + journal, e);
        }
    }
}
