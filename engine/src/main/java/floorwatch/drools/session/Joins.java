package floorwatch.drools.session;

import floorwatch.guard.LimitException;
import floorwatch.guard.Meter;
import floorwatch.vocabulary.Fact;
import floorwatch.vocabulary.Finding;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.drools.base.common.NetworkNode;
import org.drools.base.reteoo.BaseTuple;
import org.drools.core.common.BaseNode;
import org.drools.core.reteoo.BetaNode;
import org.drools.core.reteoo.FromNode;
import org.drools.core.reteoo.Rete;
import org.jspecify.annotations.Nullable;
import org.kie.api.definition.rule.Rule;

/**
 * Counts what each join and each {@code from} in one rule base tries and matches for one fact, and stops Drools when that is too much.
 * Drools has no limit and no hook for one, so each node's constraints or source is wrapped where the node keeps it.
 */
final class Joins {
    /** It is thrown through Drools, whose session is then lost. */
    static final class TooLarge extends LimitException {
        private static final long serialVersionUID = 1L;

        private final transient List<String> ruleKeys;
        private final boolean ofFindings;

        private TooLarge(String cause, long most, Rule[] rules, boolean ofFindings) {
            super(cause, most);
            this.ofFindings = ofFindings;
            this.ruleKeys = Stream.of(rules)
                    .map(rule -> RuleSet.key(rule.getPackageName(), rule.getName()))
                    .toList();
        }

        /** The rules that have the join. */
        List<String> ruleKeys() {
            return ruleKeys;
        }

        /** Whether it joined what rules had inserted, which a rule that is tried alone would not meet again. */
        boolean isOfFindings() {
            return ofFindings;
        }
    }

    /** One node's counts. */
    final class Count {
        private final BaseNode node;
        private long round;
        private long tries;
        private long strangers;
        private long matches;

        private Count(BaseNode node) {
            this.node = node;
        }

        Meter meter() {
            return meter;
        }

        void tried(BaseTuple tuple) {
            refresh();
            check(++tries, MOST_TRIES, "it tried more than %,d combinations on one event", tuple);
        }

        void matched(BaseTuple tuple) {
            refresh();
            check(++matches, MOST_MATCHES, "it matched more than %,d combinations on one event", tuple);
        }

        /** Another root's memo was tried. No rule is to blame for too many, and the fact is then shown without them. */
        void triedStranger(BaseTuple tuple) {
            refresh();
            check(++strangers, MOST_STRANGERS, "it met more than %,d memos of other roots", tuple);
        }

        void restart() {
            tries = 0;
            strangers = 0;
            matches = 0;
        }

        private void refresh() {
            if (round != rounds) {
                round = rounds;
                restart();
            }
        }

        private void check(long count, long most, String cause, BaseTuple tuple) {
            if (count > most) {
                throw new TooLarge(cause, most, node.getAssociatedRules(), earliest(tuple, Finding.class) != null);
            }
        }
    }

    private static final long MOST_TRIES = 1_000_000;
    private static final long MOST_MATCHES = 250_000;
    private static final long MOST_STRANGERS = 50_000_000;

    private Meter meter = Meter.current();
    private long rounds;

    /** The rule base must have no session yet. */
    Joins(Rete rete) {
        Set<NetworkNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        rete.getObjectTypeNodes().forEach(node -> wrap(node, seen));
    }

    /** Begins a fact, on this thread. */
    void restart() {
        meter = Meter.current();
        meter.restart();
        rounds++;
    }

    /** The first object of the type that the tuple has matched. */
    static <T> @Nullable T earliest(BaseTuple tuple, Class<T> type) {
        T found = null;
        for (BaseTuple part = tuple; part != null; part = part.getParent()) {
            if (part.getFactHandle() != null
                    && type.isInstance(part.getFactHandle().getObject())) {
                found = type.cast(part.getFactHandle().getObject());
            }
        }
        return found;
    }

    /** Whether the tuple goes when the fact does, and so is made once for it, whatever the session held before. */
    static boolean isPassing(BaseTuple tuple) {
        return earliest(tuple, Fact.class) != null || earliest(tuple, Finding.class) != null;
    }

    private void wrap(NetworkNode node, Set<NetworkNode> seen) {
        if (!seen.add(node)) {
            return;
        }
        if (node instanceof BetaNode join) {
            set(BetaNode.class, "constraints", join, new CountedConstraints(join.getRawConstraints(), new Count(join)));
        } else if (node instanceof FromNode<?> from) {
            set(FromNode.class, "dataProvider", from, new CountedSource(from.getDataProvider(), new Count(from)));
        }
        NetworkNode[] sinks = node.getSinks();
        for (NetworkNode sink : sinks == null ? new NetworkNode[0] : sinks) {
            wrap(sink, seen);
        }
    }

    private static void set(Class<?> type, String name, Object node, Object value) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            field.set(node, value);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of Drools keeps its joins otherwise", e);
        }
    }
}
