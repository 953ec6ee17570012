package floorwatch.check;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.drools.sieve.Sieve;
import floorwatch.vocabulary.Cancel;
import floorwatch.vocabulary.Order;
import floorwatch.vocabulary.Quote;
import floorwatch.vocabulary.Replace;
import java.util.List;

/** Names the rules that defeat the sieve. They give the right alerts, but slow every other rule down. */
final class SieveCheck {
    /** Nearly all of a feed. */
    private static final List<Class<?>> MESSAGES = List.of(Order.class, Cancel.class, Replace.class, Quote.class);

    private SieveCheck() {}

    static void check(Sieve sieve, Outline.Rule rule, Remarks remarks) {
        if (sieve.turningOff().stream().anyMatch(entry -> is(entry, rule, remarks))) {
            warn(rule, remarks, "fact", "give it a fact other than a memo that it must match");
        } else {
            MESSAGES.stream()
                    .filter(type -> sieve.admittingEvery(type).anyMatch(entry -> is(entry, rule, remarks)))
                    .findFirst()
                    .ifPresent(type -> warn(
                            rule,
                            remarks,
                            type.getSimpleName(),
                            "give that pattern a constraint that most fail, such as hasMemo"));
        }
    }

    private static void warn(Outline.Rule rule, Remarks remarks, String what, String cure) {
        remarks.warn(
                rule.start(),
                "\"" + rule.name() + "\" defeats the sieve: every " + what + " goes to Drools, which is much slower; "
                        + cure);
    }

    private static boolean is(RuleEntry entry, Outline.Rule rule, Remarks remarks) {
        return entry.name().equals(rule.name())
                && entry.file().equals(remarks.outline().source());
    }
}
