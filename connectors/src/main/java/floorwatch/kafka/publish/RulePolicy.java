package floorwatch.kafka.publish;

import floorwatch.drools.session.RuleSet;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a service needs to know about rules: those it was started with, and how to compile and judge others. */
public interface RulePolicy {
    /** The packs with the service's own files over them. */
    RuleSet configured();

    /** What its release ships. */
    default Packs packs() {
        return new Packs(configured().bundle());
    }

    /** If so, a change is refused unless it names a second person. */
    default boolean needsApproval() {
        return false;
    }

    /** Throws {@link BadRulesException}, also for a bundle that breaks the guard. */
    RuleSet compile(RuleBundle bundle);

    /** What is wrong with a change's bundle and scenarios, and was not wrong with those in force; empty if it may take effect. */
    List<String> vet(RuleChange change, @Nullable RuleChange inForce);
}
