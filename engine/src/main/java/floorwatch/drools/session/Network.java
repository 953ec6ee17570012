package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.RuleEntry;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.kiesession.rulebase.InternalKnowledgeBase;
import org.drools.model.Model;
import org.drools.modelcompiler.KieBaseBuilder;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.definition.KiePackage;
import org.kie.api.definition.rule.Rule;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ClockTypeOption;
import org.kie.api.runtime.conf.ThreadSafeOption;
import org.kie.internal.conf.ConsequenceExceptionHandlerOption;

/** Some of a rule set's rules, built into a Drools rule base. */
final class Network {

    private final InternalKnowledgeBase base;
    private final IdentityHashMap<Rule, RuleEntry> entries = new IdentityHashMap<>();
    private final Joins joins;

    Network(List<Model> models, ClassLoader loader, List<RuleEntry> rules) {
        Map<String, Integer> positions = new HashMap<>();
        rules.forEach(rule -> positions.put(rule.key(), positions.size()));

        KieBaseConfiguration configuration = RuleBaseFactory.newKnowledgeBaseConfiguration(null, loader);
        configuration.setOption(ConsequenceExceptionHandlerOption.get(ConsequenceFailures.class));
        base = KieBaseBuilder.createKieBaseFromModel(models, configuration);
        for (KiePackage kiePackage : base.getKiePackages()) {
            for (Rule rule : kiePackage.getRules()) {
                Integer position = positions.get(RuleSet.key(rule.getPackageName(), rule.getName()));
                if (position != null) {
                    // Drools would break ties by the hash order of package names.
                    ((RuleImpl) rule).setLoadOrder(position);
                    entries.put(rule, rules.get(position));
                }
            }
        }
        joins = new Joins(base.getRete());
    }

    /** Begins a fact, for the limits on its joins and steps. */
    void restartCounts() {
        joins.restart();
    }

    RuleEntry entry(Rule rule) {
        return requireNonNull(entries.get(rule));
    }

    KieSession newSession() {
        KieSessionConfiguration configuration = RuleBaseFactory.newKnowledgeSessionConfiguration();
        configuration.setOption(ThreadSafeOption.NO);
        configuration.setOption(ClockTypeOption.PSEUDO);
        return base.newKieSession(configuration, null);
    }
}
