package floorwatch.check;

import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remark;
import floorwatch.drools.language.Remark.Weight;
import floorwatch.drools.language.Remarks;
import floorwatch.drools.language.TypeCheck;
import floorwatch.drools.session.RuleSet;
import floorwatch.migration.rules.RuleUpgrade;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with users' rules and sheets, each finding as one line that names its place. Only what could never have worked is a problem;
 * a warning refuses nothing.
 *
 * @param rules null if they do not compile
 */
public record RuleCheck(@Nullable RuleSet rules, List<String> problems, List<String> warnings) {
    /** Checks these files of the bundle, and all its sheets. A file that does not compile does not hide the faults of another. */
    public static RuleCheck of(RuleBundle bundle, List<TextFile> files, Function<RuleBundle, RuleSet> compiler) {
        Set<String> problems = new LinkedHashSet<>();
        Set<String> warnings = new LinkedHashSet<>();
        RuleSet rules = attempt(() -> compiler.apply(bundle), problems);
        Parameters parameters = rules != null ? rules.parameters() : attempt(() -> new Parameters(bundle), problems);
        Optional.ofNullable(parameters).map(Parameters::warnings).ifPresent(warnings::addAll);
        List<String> reported = List.copyOf(problems);
        KnownWords known = new KnownWords(bundle, files);
        for (TextFile file : files) {
            Remarks remarks = TypeCheck.of(Outline.of(file));
            MetadataCheck.check(bundle, remarks);
            PatternCheck.check(remarks);
            for (Outline.Rule rule : remarks.outline().rules()) {
                EventCheck.check(rule, remarks);
                Contradictions.check(rule, remarks);
                new WordCheck(known, remarks).check(rule);
                MessageCheck.check(rule, remarks);
                if (rules != null) {
                    SieveCheck.check(rules.sieve(), rule, remarks);
                }
            }

            if (parameters != null) {
                WindowCheck.check(parameters, remarks);
                GapCheck.parameters(parameters, remarks);
            }
            GapCheck.divisions(remarks);

            RuleUpgrade.retiredIn(file).forEach(problems::add);
            for (Remark remark : remarks.all()) {
                if (remark.weight() == Weight.REFUSAL) {
                    problems.add(remark.toString());
                } else if (remark.weight() != Weight.UNKNOWN
                        && reported.stream().noneMatch(problem -> problem.startsWith(remark.place() + ":"))) {
                    warnings.add(remark.asWarning());
                }
            }
        }
        return new RuleCheck(rules, List.copyOf(problems), List.copyOf(warnings));
    }

    private static <T> @Nullable T attempt(Supplier<T> work, Set<String> problems) {
        try {
            return work.get();
        } catch (BadRulesException e) {
            problems.addAll(e.problems());
            return null;
        }
    }
}
