package floorwatch.state;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.history.Retention;
import floorwatch.kernel.Partition;
import floorwatch.kernel.Timers;
import floorwatch.provision.Parameters;
import floorwatch.reference.Directory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All the state of one engine. */
public final class World {
    private final Directory directory = new Directory();
    private final Map<String, Root> roots = new HashMap<>();
    private final Root everywhere = new Root(null);
    private final Timers<Deadline> timers = new Timers<>();
    private final Timelines timelines = new Timelines(timers);
    private final Counts counts = new Counts();
    private final MemoStore memos = new MemoStore(this);
    private final Pulses pulses = new Pulses();
    private final Queue<Cancellation> cancellations = new ArrayDeque<>();
    private final TraderOutlet traders = new TraderOutlet(this);
    private final Whereabouts whereabouts = new Whereabouts(this);
    private final @Nullable Ledgers ledgers;
    private final Outbox outbox;
    private Parameters parameters;
    private Retention retention;

    private long clock = Long.MIN_VALUE;
    private long usualClock = Long.MIN_VALUE;
    private long numbered;

    public World(Outbox outbox, Parameters parameters) {
        this(outbox, parameters, null);
    }

    /** With ledgers it is the trader stage's, and its roots are owners: each holds one owner's memos, tallies and count of outputs. */
    public World(Outbox outbox, Parameters parameters, @Nullable Ledgers ledgers) {
        this.ledgers = ledgers;
        this.outbox = outbox;
        this.parameters = parameters;
        this.retention = new Retention(parameters, List.of());
    }

    public Partition owners() {
        return new OwnerPartition(directory, directory.participantsDeclared());
    }

    public Retention retention() {
        return retention;
    }

    public Directory directory() {
        return directory;
    }

    /** With no name, the root of whatever concerns every root. */
    public Root root(@Nullable String name) {
        Root known = name == null ? everywhere : roots.get(name);
        Root root = known != null ? known : roots.computeIfAbsent(name, Root::new);
        root.use();
        return root;
    }

    /** A timer leads to its root without {@link #root}, so this must come before it is acted on. */
    public Root rootOf(Timers.Timer<Deadline> timer) {
        return root(timer.subject().owner().root());
    }

    /** Every root, the nameless one first and the others by name. */
    public List<Root> roots() {
        List<Root> all = new ArrayList<>(List.of(everywhere));
        all.addAll(new TreeMap<>(roots).values());
        all.forEach(Root::use);
        return all;
    }

    /** Every engine is given the events that have no root, and only one gives their outputs and counts them. */
    public boolean answersFor(Root root) {
        return root.name() != null || outbox.speaksForAll();
    }

    public Whereabouts whereabouts() {
        return whereabouts;
    }

    public TraderOutlet traders() {
        return traders;
    }

    public boolean isOfTraders() {
        return ledgers != null;
    }

    /** Only in the trader stage. */
    public Ledgers ledgers() {
        return requireNonNull(ledgers);
    }

    /** Forgets the owners' roots that hold nothing. */
    public void dropBlankRoots() {
        roots.values().forEach(Root::use);
        roots.values()
                .removeIf(root -> root.outputs() == 0
                        && root.memos().isEmpty()
                        && root.tallies().isEmpty()
                        && root.failed().isEmpty());
    }

    public Timers<Deadline> timers() {
        return timers;
    }

    /** The time before which no timer can give an output. Those that only tidy up are passed over. */
    public long nextDue() {
        return timers.firstDue(subject -> !(subject instanceof Sweeps
                || (subject instanceof StoredMemo memo && memo.subject().kind().startsWith(StoredMemo.EPISODE))));
    }

    public Timelines timelines() {
        return timelines;
    }

    public Counts counts() {
        return counts;
    }

    public MemoStore memos() {
        return memos;
    }

    public Queue<Cancellation> cancellations() {
        return cancellations;
    }

    public Pulses pulses() {
        return pulses;
    }

    public Outbox outbox() {
        return outbox;
    }

    public Parameters parameters() {
        return parameters;
    }

    public void use(Parameters changed, Retention history) {
        parameters = changed;
        retention = history;
    }

    /** The latest time seen. */
    public long clock() {
        return clock;
    }

    public void reach(long time) {
        clock = Math.max(clock, time);
        usualClock = timelines.place().timeline() == 0 ? Math.max(usualClock, time) : usualClock;
    }

    /** The latest time seen on the first timeline. */
    public long usualClock() {
        return usualClock;
    }

    public void resumeUsualClock(long time) {
        usualClock = time;
    }

    /** A sequence number for arrivals and memos. It only orders things: its value depends on the partitioning. */
    public long nextNumber() {
        return ++numbered;
    }

    public long lastNumber() {
        return numbered;
    }

    public void resumeNumbers(long last) {
        numbered = last;
    }

    public Scope scope(Event event) {
        Root root = root(event.root());
        String market = event.optionalText(Field.MARKET);
        String symbol = event.optionalText(Field.SYMBOL);
        Listing listing = market == null || root.name() == null ? null : root.listing(market);
        if (listing != null) {
            whereabouts.note(listing, event);
        }
        return new Scope(
                this,
                root,
                listing,
                market,
                symbol == null ? null : root.names().present(symbol),
                event.time(),
                event);
    }
}
