package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.Faults;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.sieve.Sifting;
import floorwatch.drools.sieve.StandingRule;
import floorwatch.state.MemoStore;
import floorwatch.state.Root;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import floorwatch.vocabulary.Due;
import floorwatch.vocabulary.Fact;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows facts to the rules for one engine.
 *
 * <p>A rule that throws or loops skips that fact, and the others go on in the same session. Only what fails with the memos of the fact's
 * own root counts: what happens in one root must not depend on which others share its partition.
 */
public final class RuleHost implements AutoCloseable {
    /** The id of the alert that names a failed rule. */
    public static final String RULE_FAILURE = "engine.rule-failure";

    private static final int FIRINGS_ALLOWED = 1000;
    private static final int MOST_FACTS_CARRIED = 64;

    private final World world;
    private final Firings firings;
    private final Sifting sifting = new Sifting();

    private Consumer<RuleEntry> listener = rule -> {};
    private RuleSet rules;
    private Networks whole;

    /** Has the memos of every root. It is made when it is first needed. */
    private @Nullable Session shared;

    private @Nullable Session current;
    private @Nullable Showing showing;

    public RuleHost(World world, RuleSet rules) {
        world.use(rules.parameters(), rules.retention());
        this.world = world;
        this.rules = rules;
        this.whole = rules.without(Set.of());

        this.firings = new Firings(
                world.outbox(),
                rule -> listener.accept(rule),
                condition -> blame(this.rules.suspects(condition)),
                this::hasLooped);
    }

    public RuleSet rules() {
        return rules;
    }

    public void onFiring(Consumer<RuleEntry> firingListener) {
        listener = firingListener;
    }

    /** Memos carry over. A rule that has failed will alert again if its file or one of its parameters has changed. */
    public void use(RuleSet changed) {
        close();
        world.use(changed.parameters(), changed.retention());
        world.outbox().rulesVersion(changed.version());
        rules = changed;
        whole = changed.without(Set.of());
        List<Root> roots =
                world.roots().stream().filter(root -> !root.failed().isEmpty()).toList();
        Set<String> marks = roots.isEmpty()
                ? Set.of()
                : changed.rules().stream()
                        .map(changed::mark)
                        .flatMap(mark -> Stream.of(mark, mark + Failures.LOOPED))
                        .collect(Collectors.toSet());
        for (Root root : roots) {
            root.failed(root.failed().stream().filter(marks::contains).collect(Collectors.toSet()));
        }
    }

    /** Most facts can fire no rule, or only standing rules, and never enter a session. */
    public void show(Scope scope, Fact fact) {
        boolean admitted = whole.sieve().admits(scope, fact, sifting);
        if (world.answersFor(scope.root())) {
            world.counts().sifted(admitted);
        }
        if (admitted) {
            show(scope, List.of(fact));
        } else if (!sifting.matched().isEmpty()) {
            fire(
                    new Showing(scope, List.of(fact), null),
                    FIRINGS_ALLOWED + sifting.matched().size(),
                    sifting.matched());
            followMemory(scope);
        }
    }

    /** Fires the rules on facts that belong together, then carries out what the rules asked for. */
    public void show(Scope scope, List<?> facts) {
        fire(new Showing(scope, facts, null), mostFirings(scope), List.of());
        followMemory(scope);
    }

    /** Tells the rules that a memo's time is up. */
    public void showDue(StoredMemo memo) {
        Scope scope = Scope.due(world, memo);
        world.memos().forget(memo);
        followMemory(scope);
        if (!memo.subject().kind().startsWith(StoredMemo.EPISODE)) {
            show(scope, new Due(scope, memo));
        }
    }

    /** Brings the session up to date with what has been remembered and forgotten. */
    public void followMemory(Scope scope) {
        long rounds = 0;
        long most = 0;
        for (MemoStore.Change change = world.memos().nextChange();
                change != null;
                change = world.memos().nextChange()) {
            StoredMemo memo = change.memo();
            if (world.memos().hasTipped(memo)) {
                close();
            }
            if (!isRead(memo)) {
                continue;
            }
            if (change.kept() && whole.sieve().reactsTo(memo.subject().kind())) {
                // Conditions on a new memo are tried now, so that a failure in them is charged to this root. Rules that
                // answer
                // each memo with another would never end.
                most = rounds++ == 0 ? mostFirings(scope) : most;
                fire(new Showing(scope, List.of(), memo), rounds > most ? 0 : most, List.of());
            } else if (shared != null && change.kept()) {
                shared.add(memo);
            } else if (shared != null) {
                shared.remove(memo);
            }
        }
    }

    @Override
    public void close() {
        if (shared != null) {
            shared.dispose();
            shared = null;
        }
    }

    private long mostFirings(Scope scope) {
        return FIRINGS_ALLOWED
                + 4L * (scope.root().memos().size() + world.root(null).memos().size());
    }

    /** Fires the standing rules, or with none whatever the session finds. */
    private void fire(Showing shown, long mostFirings, List<StandingRule> standing) {
        showing = shown;
        firings.begin(mostFirings);
        Faults.watching(firings, () -> {
            try {
                if (standing.isEmpty()) {
                    shared = shared != null
                            ? shared
                            : open(whole, world.roots().stream().flatMap(root -> root.memos().stream()));
                    attempt(shared, shown.facts());
                } else {
                    firings.carryOut(standing, shown.facts().get(0));
                }
            } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError failure) {
                close();
                finishApart(failure, false);
            }
        });
        if (!firings.failures().isEmpty()) {
            report(shown.scope());
        }
        world.outbox().release();
    }

    private Session open(Networks networks, Stream<StoredMemo> memos) {
        current = null;
        Session session = new Session(networks, world, firings::changedFacts);
        try {
            session.load(memos.filter(this::isRead));
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError failure) {
            session.dispose();
            throw failure;
        }
        return session;
    }

    private void attempt(Session session, List<?> facts) {
        current = session;
        firings.attempt(session);
        session.show(facts, requireNonNull(showing).memo(), firings);
        firings.settle();
        session.clear();
    }

    /** Drools itself has thrown, and its session is lost. The rules that are not at fault finish in one with only this root's memos. */
    private void finishApart(Throwable failure, boolean alreadyApart) {
        int known = firings.failures().size();
        Joins.TooLarge join = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(Joins.TooLarge.class::isInstance)
                .map(Joins.TooLarge.class::cast)
                .findFirst()
                .orElse(null);
        List<RuleEntry> suspects = rules.rules().stream()
                .filter(rule -> join == null || join.ruleKeys().contains(rule.key()))
                .toList();
        if (join != null && (join.isOfFindings() || alreadyApart)) {
            suspects.forEach(rule -> firings.fail(rule, join));
        } else {
            blame(suspects);
        }
        if (firings.failures().size() == known && (alreadyApart || failure instanceof Error)) {
            RuleEntry last = firings.last();
            if (last == null || firings.failures().containsKey(last.key())) {
                throw new IllegalStateException("the rules have failed, and none of them alone", failure);
            }
            firings.fail(last, failure);
        }
        List<?> facts = facts();
        Session apart = null;
        try {
            apart = open(
                    rules.without(firings.failures().keySet()),
                    requireNonNull(showing).earlierMemos());
            attempt(apart, facts);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError again) {
            finishApart(again, true);
        } finally {
            if (apart != null) {
                apart.dispose();
            }
        }
    }

    /** A condition does not say whose it is, so each suspect is tried alone. */
    private void blame(List<RuleEntry> suspects) {
        List<?> facts = facts();
        for (RuleEntry rule : suspects) {
            Throwable failure = firings.failures().containsKey(rule.key())
                    ? null
                    : Trial.failureOf(rules.only(rule), world, requireNonNull(showing), facts);
            if (failure != null) {
                firings.fail(rule, failure);
            }
        }
    }

    /** Those that are being shown, with what rules have inserted. */
    private List<?> facts() {
        return Stream.concat(
                        requireNonNull(showing).facts().stream(),
                        Stream.ofNullable(current).flatMap(Session::facts).limit(MOST_FACTS_CARRIED))
                .distinct()
                .toList();
    }

    /** In the order of the rules, and once for an id in a file. */
    private void report(Scope scope) {
        Set<String> marks = new HashSet<>();
        for (RuleEntry rule : rules.rules()) {
            Throwable failure = firings.failures().get(rule.key());
            if (failure != null) {
                world.outbox().dropPendingOf(rule.key());
                if (marks.add(rules.mark(rule))) {
                    Failures.report(scope, rule, rules.mark(rule), failure);
                }
            }
        }
    }

    private boolean hasLooped(RuleEntry rule) {
        return requireNonNull(showing).scope().root().failed().contains(rules.mark(rule) + Failures.LOOPED);
    }

    private boolean isRead(StoredMemo memo) {
        return whole.sieve().reads(memo.subject().kind());
    }
}
