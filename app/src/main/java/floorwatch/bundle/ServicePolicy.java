package floorwatch.bundle;

import static java.util.Objects.requireNonNull;

import floorwatch.check.RuleCheck;
import floorwatch.check.TestRun;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RulePolicy;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Layer;
import floorwatch.provision.Packs;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The rules of a service, and the judgement that both it and {@code rules publish} pass on a change. */
public final class ServicePolicy implements RulePolicy {
    private static final int BUNDLES_KEPT = 8;

    private final RuleSet configured;
    private final boolean needsApproval;
    private final @Nullable Packs packs;
    private final Map<RuleBundle, AtomicReference<@Nullable RuleSet>> compiled = new LinkedHashMap<>();

    public ServicePolicy(RuleSet configured) {
        this(configured, false);
    }

    public ServicePolicy(RuleSet configured, boolean needsApproval) {
        this(configured, needsApproval, null);
    }

    /** With null for the packs, they are this release's. */
    public ServicePolicy(RuleSet configured, boolean needsApproval, @Nullable Packs packs) {
        this.configured = configured;
        this.needsApproval = needsApproval;
        this.packs = packs;
    }

    @Override
    public RuleSet configured() {
        return configured;
    }

    @Override
    public Packs packs() {
        return packs != null ? packs : Bundles.packs();
    }

    @Override
    public boolean needsApproval() {
        return needsApproval;
    }

    /** Only the last few are kept: each holds its classes. Callers who want the same bundle wait for one compilation, and others do not. */
    @Override
    public RuleSet compile(RuleBundle bundle) {
        if (bundle.equals(configured.bundle())) {
            return configured;
        }
        AtomicReference<@Nullable RuleSet> slot;
        synchronized (compiled) {
            slot = compiled.computeIfAbsent(bundle, unused -> new AtomicReference<>());
            if (compiled.size() > BUNDLES_KEPT) {
                compiled.remove(compiled.keySet().iterator().next());
            }
        }
        synchronized (slot) {
            return requireNonNull(slot.updateAndGet(rules -> rules != null ? rules : Bundles.compile(bundle)));
        }
    }

    /** A way back is held only to the compiler and the guard: those rules have run before, and may be wanted in a hurry. */
    @Override
    public List<String> vet(RuleChange change, @Nullable RuleChange inForce) {
        if (List.of(RuleChange.ROLLBACK, RuleChange.UNDO).contains(change.action())) {
            return List.of();
        }
        RuleCheck check = check(change, inForce);
        RuleSet rules = check.rules();
        if (rules == null || !check.problems().isEmpty()) {
            return check.problems();
        }
        return change.layer().scenarios().stream()
                .flatMap(file -> newFailures(rules, file, inForce).stream())
                .toList();
    }

    /**
     * The findings on a change's own rule files. A problem counts only if the change brings it, so that what an upgrade or a start has left in
     * one author's file does not hold up another's list.
     */
    public RuleCheck check(RuleChange change, @Nullable RuleChange inForce) {
        RuleCheck check = check(change);
        if (check.problems().isEmpty() || check.rules() == null || inForce == null) {
            return check;
        }
        List<String> known = check(inForce).problems();
        List<TextFile> touched = change.layer().rules().stream()
                .filter(file -> !inForce.layer().rules().contains(file))
                .toList();
        return new RuleCheck(
                check.rules(),
                check.problems().stream()
                        .filter(problem -> !known.contains(problem)
                                || touched.stream().anyMatch(file -> problem.startsWith(file.path() + ":")))
                        .toList(),
                check.warnings());
    }

    private RuleCheck check(RuleChange change) {
        Layer layer = change.layer();
        return RuleCheck.of(
                change.bundle(),
                change.bundle().rules().stream().filter(layer.rules()::contains).toList(),
                this::compile);
    }

    private List<String> newFailures(RuleSet rules, TextFile scenarios, @Nullable RuleChange inForce) {
        List<String> failures = failures(rules, scenarios);
        return !failures.isEmpty()
                        && inForce != null
                        && inForce.layer().scenarios().contains(scenarios)
                        && !failures(compile(inForce.bundle()), scenarios).isEmpty()
                ? List.of()
                : failures;
    }

    private static List<String> failures(RuleSet rules, TextFile scenarios) {
        try {
            return TestRun.of(rules, List.of(scenarios)).failures();
        } catch (BadRulesException e) {
            return e.problems();
        }
    }
}
