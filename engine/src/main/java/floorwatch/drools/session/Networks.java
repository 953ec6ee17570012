package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.sieve.Sieve;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import org.drools.model.Model;
import org.drools.model.impl.ModelImpl;

/**
 * Lends each session a rule base of its own, all of the same rules. Sessions here take no locks, and Drools then keeps a
 * consequence's arguments in the rule base: two sessions that shared one would now and then fire on each other's facts.
 * Any thread may call it.
 */
final class Networks {
    private final List<Model> models;
    private final ClassLoader loader;
    private final List<RuleEntry> rules;
    private final Sieve sieve;
    private final Queue<Network> idle = new ConcurrentLinkedQueue<>();

    /** Builds the first at once, so that rules which cannot be put together are found now. */
    Networks(List<Model> all, ClassLoader loader, List<RuleEntry> rules) {
        Map<String, RuleEntry> byKey = rules.stream().collect(Collectors.toMap(RuleEntry::key, rule -> rule));
        this.models = all.stream()
                .map(model -> keeping(model, byKey.keySet()))
                .filter(model -> !model.getRules().isEmpty())
                .toList();
        this.loader = loader;
        this.rules = rules;
        idle.add(borrow());
        synchronized (loader) {
            sieve = new Sieve(
                    models.stream().flatMap(model -> model.getRules().stream()).toList(),
                    rule -> requireNonNull(byKey.get(RuleSet.key(rule.getPackage(), rule.getName()))));
        }
    }

    Sieve sieve() {
        return sieve;
    }

    Network borrow() {
        Network network = idle.poll();
        if (network != null) {
            return network;
        }
        // Everything that has this loader is built from the same models, and building may write to them.
        synchronized (loader) {
            return new Network(models, loader, rules);
        }
    }

    void giveBack(Network network) {
        idle.add(network);
    }

    private static Model keeping(Model model, Set<String> keys) {
        ModelImpl kept = new ModelImpl(model.getName())
                .withRules(model.getRules().stream()
                        .filter(rule -> keys.contains(RuleSet.key(rule.getPackage(), rule.getName())))
                        .toList())
                .withGlobals(model.getGlobals())
                .withQueries(model.getQueries());
        model.getTypeMetaDatas().forEach(kept::addTypeMetaData);
        return kept;
    }
}
