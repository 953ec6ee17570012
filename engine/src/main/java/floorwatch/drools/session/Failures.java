package floorwatch.drools.session;

import floorwatch.drools.compile.CompileErrors;
import floorwatch.drools.compile.Faults;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.event.Fields;
import floorwatch.guard.LimitException;
import floorwatch.output.Alert;
import floorwatch.state.Counts;
import floorwatch.state.Outbox;
import floorwatch.state.Root;
import floorwatch.state.Scope;
import floorwatch.state.World;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Counts each failure of a rule, and alerts on the first in a root. The words are the same on every run. */
final class Failures {
    /** Ends the second mark that a rule gets when it has looped. */
    static final String LOOPED = "/looped";

    private static final int LONGEST_CAUSE = 200;

    private Failures() {}

    /** The mark stands for the rule as it now is, so that a change to it makes its next failure a first one. */
    static void report(Scope scope, RuleEntry rule, String mark, Throwable failure) {
        World world = scope.world();
        Root root = scope.root();
        String id = rule.provision().id();
        if (world.answersFor(root)) {
            world.counts()
                    .add(
                            Counts.Reason.notRun(
                                    id, "it failed; its " + RuleHost.RULE_FAILURE + " alert says what to mend"),
                            1);
        }
        if (failure instanceof Firings.Runaway) {
            add(root, mark + LOOPED);
        }
        if (!add(root, mark)) {
            return;
        }
        String cause = inWords(failure);
        String message = "The rule " + id + " (\"" + rule.name() + "\" in "
                + rule.file().name() + ") skipped an event" + (root.name() == null ? "" : " of " + root.name())
                + ", because " + cause + ". It goes on running, and its later failures there are only counted.";
        Map<String, Object> values = new Fields()
                .with("rule", id)
                .with("name", rule.name())
                .with("cause", cause)
                .map();
        Outbox outbox = world.outbox();
        outbox.send(
                scope,
                RuleHost.RULE_FAILURE,
                heading -> new Alert(
                        heading,
                        "warning",
                        null,
                        null,
                        message,
                        "Floorwatch",
                        List.of(),
                        values,
                        List.of(scope.event()),
                        outbox.rulesVersion()));
    }

    /** False if the root has the mark already. */
    private static boolean add(Root root, String mark) {
        boolean fresh = !root.failed().contains(mark);
        if (fresh) {
            root.failed(Stream.concat(root.failed().stream(), Stream.of(mark)).collect(Collectors.toSet()));
        }
        return fresh;
    }

    private static String inWords(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        // Once the JVM has optimised a method, the exceptions that it raises itself lose their messages.
        if (cause instanceof Firings.Runaway) {
            return "it kept firing on one event";
        } else if (cause instanceof LimitException) {
            return String.valueOf(cause.getMessage());
        } else if (cause instanceof NullPointerException) {
            return failure instanceof Faults.InVocabulary
                    ? "a word of the vocabulary failed on a value that is missing"
                    : "it used a value that is missing";
        } else if (cause instanceof ArithmeticException) {
            return "its arithmetic has no answer, as in a division by zero";
        } else if (cause instanceof ClassCastException) {
            return "it used a value as a type that it is not";
        } else if (cause instanceof IndexOutOfBoundsException) {
            return "it looked past the end of a list or a text";
        } else if (cause instanceof StackOverflowError) {
            return "it called itself without end";
        }
        String message = CompileErrors.firstLine(cause).replaceAll("@[0-9a-f]{1,8}\\b", "");
        return "it threw " + cause.getClass().getSimpleName() + ": "
                + message.substring(0, Math.min(message.length(), LONGEST_CAUSE));
    }
}
