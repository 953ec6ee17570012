package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.Faults;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.sieve.StandingRule;
import floorwatch.guard.Meter;
import floorwatch.state.Outbox;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.Match;

/** Sees each rule just before it fires on one fact: names it to the outbox, stops a loop, and holds back the rules that have failed. */
final class Firings implements AgendaFilter, Faults.Watcher {
    /** A rule has fired more often on one fact than any honest rule could. */
    static final class Runaway extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Runaway() {
            super(null, null, false, false);
        }
    }

    /** A rule that has looped before is stopped after this many changes, so that it cannot hold up every event. */
    private static final long CHANGES_OF_A_LOOPER = 10;

    private final Outbox outbox;
    private final Predicate<RuleEntry> hasLooped;
    private final Consumer<RuleEntry> listener;
    private final Consumer<Class<?>> blame;
    private final List<RuleEntry> fired = new ArrayList<>();
    private final List<RuleEntry> firedBeforeRetry = new ArrayList<>();
    private final Map<String, Long> beyondLimit = new HashMap<>();
    private final Map<String, Long> changes = new HashMap<>();
    private final Map<String, Throwable> failures = new HashMap<>();
    private final Set<Class<?>> failedConditions = new LinkedHashSet<>();
    private @Nullable Session session;
    private @Nullable RuleEntry last;
    private long limit;

    /** {@code blame} is to {@link #fail} the rules that own a condition which has failed. */
    Firings(Outbox outbox, Consumer<RuleEntry> listener, Consumer<Class<?>> blame, Predicate<RuleEntry> hasLooped) {
        this.hasLooped = hasLooped;
        this.outbox = outbox;
        this.listener = listener;
        this.blame = blame;
    }

    /** A rule that changes the facts more often than this is stopped, and so is one that fires three times as often. */
    void begin(long mostFirings) {
        fired.clear();
        failures.clear();
        limit = mostFirings;
    }

    /** Starts a try in a session. The firings of earlier tries at the same fact have had their effect, and are skipped. */
    void attempt(@Nullable Session used) {
        session = used;
        last = null;
        beyondLimit.clear();
        changes.clear();
        failedConditions.clear();
        firedBeforeRetry.clear();
        if (!fired.isEmpty()) {
            firedBeforeRetry.addAll(fired);
        }
    }

    @Override
    public boolean accept(Match match) {
        return admit(requireNonNull(session).network().entry(match.getRule()));
    }

    /** Fires standing rules on a fact, with no session. */
    void carryOut(List<StandingRule> rules, Object fact) {
        attempt(null);
        Meter.current().restart();
        for (StandingRule rule : rules) {
            try {
                if (admit(rule.entry())) {
                    rule.carryOut(fact);
                }
            } catch (Exception failure) {
                consequenceFailed(failure);
            }
        }
        settle();
    }

    private boolean admit(RuleEntry rule) {
        settle();
        if ((!failures.isEmpty() && failures.containsKey(rule.key()))
                || (!firedBeforeRetry.isEmpty() && firedBeforeRetry.remove(rule))) {
            return false;
        }
        fired.add(rule);
        if (fired.size() > limit && beyondLimit.merge(rule.key(), 1L, Long::sum) > 2 * limit) {
            fail(rule, new Runaway());
            return false;
        }
        last = rule;
        if (session != null) {
            session.beginFiring();
        }
        outbox.firing(rule.key(), rule.provision());
        listener.accept(rule);
        return true;
    }

    @Override
    public void conditionFailed(Class<?> condition, Throwable failure) {
        failedConditions.add(condition);
    }

    @Override
    public void consequenceFailed(Throwable failure) {
        fail(requireNonNull(last), failure);
        if (session != null) {
            session.withdrawFiring();
        }
    }

    /** Finds whose conditions have failed, before anything can fire on their having been false. */
    void settle() {
        if (!failedConditions.isEmpty()) {
            failedConditions.forEach(blame);
            failedConditions.clear();
        }
    }

    /** What the rule has asked for is dropped, and it fires no more on this fact. */
    void fail(RuleEntry rule, Throwable failure) {
        failures.putIfAbsent(rule.key(), failure);
        outbox.dropPendingOf(rule.key());
    }

    /** The firing rule has inserted or updated a fact. A loop makes innocent rules fire again too; this is the one at fault. */
    void changedFacts() {
        if (last != null) {
            long count = changes.merge(last.key(), 1L, Long::sum);
            if (count > limit || (count > CHANGES_OF_A_LOOPER && hasLooped.test(last))) {
                failures.putIfAbsent(last.key(), new Runaway());
            }
        }
    }

    /** By the rule's key. */
    Map<String, Throwable> failures() {
        return failures;
    }

    /** The rule that was last let fire in this try. */
    @Nullable
    RuleEntry last() {
        return last;
    }
}
