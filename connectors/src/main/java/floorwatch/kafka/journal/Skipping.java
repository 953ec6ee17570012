package floorwatch.kafka.journal;

import static org.apache.commons.collections4.IterableUtils.find;

import floorwatch.drools.session.RuleSet;
import floorwatch.formats.journal.JournalEntry;
import floorwatch.provision.RuleBundle;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Follows one partition's {@link Skip}s as it is played, and gives each bundle's rules without those that are skipped there. */
public final class Skipping implements Function<RuleBundle, RuleSet> {
    private final Function<RuleBundle, RuleSet> compiler;
    private final List<Skip> skips;
    private Set<String> rules = Set.of();
    private List<Skip> ofEvents = List.of();

    public Skipping(Function<RuleBundle, RuleSet> compiler, List<Skip> all, TopicPartition partition) {
        this.compiler = compiler;
        this.skips = all.stream().filter(skip -> skip.bearsOn(partition)).toList();
    }

    /** Comes before each record. If it returns true, the engines must take their rules from here anew. */
    public boolean changesAt(long offset) {
        if (skips.isEmpty()) {
            return false;
        }
        List<Skip> here = skips.stream()
                .filter(skip -> skip.from() <= offset && offset < skip.until())
                .toList();
        Set<String> before = rules;
        rules = here.stream().map(Skip::rule).filter(Objects::nonNull).collect(Collectors.toSet());
        ofEvents = here.stream().filter(skip -> skip.rule() == null).toList();
        return !rules.equals(before);
    }

    /** What leaves out this event of the present record, if anything does. */
    public @Nullable Skip of(JournalEntry.OfEvent entry) {
        return ofEvents.isEmpty()
                ? null
                : find(
                        ofEvents,
                        skip -> skip.origin() == null
                                || skip.origin().equals(entry.origin().text()));
    }

    @Override
    public RuleSet apply(RuleBundle bundle) {
        return compiler.apply(bundle).leavingOut(rules);
    }
}
