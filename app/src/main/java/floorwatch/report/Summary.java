package floorwatch.report;

import floorwatch.formats.source.Item;
import floorwatch.output.Alert;
import floorwatch.output.Allocation;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import floorwatch.state.Counts;
import floorwatch.state.Counts.Of;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Counts what went in and what came out, and accounts for every record. */
public final class Summary {
    private static final int NAMES_SHOWN = 5;

    private final Map<String, Long> skipped = new TreeMap<>();
    private final Map<String, Long> alerts = new TreeMap<>();
    private final Map<String, Long> outcomes = new TreeMap<>();
    private final StringBuilder text = new StringBuilder();
    private long records;
    private long added;
    private long allocations;
    private long deadLetters;

    public void read(Item item) {
        if (item instanceof Item.Good good && good.added()) {
            added++;
        } else {
            records++;
        }
        if (item instanceof Item.Skipped skip) {
            skipped.merge(skip.what(), 1L, Long::sum);
        }
    }

    public void count(Output output) {
        if (output instanceof Allocation) {
            allocations++;
        } else if (output instanceof Outcome outcome) {
            outcomes.merge(outcome.status(), 1L, Long::sum);
        } else if (output instanceof Alert) {
            alerts.merge(String.valueOf(output.heading().rule()), 1L, Long::sum);
        } else {
            deadLetters++;
        }
    }

    /** An output by its JSON fields. */
    public void count(Map<String, Object> output) {
        switch (String.valueOf(output.get("type"))) {
            case "alert" -> alerts.merge(String.valueOf(output.get("rule")), 1L, Long::sum);
            case "outcome" -> outcomes.merge(String.valueOf(output.get("status")), 1L, Long::sum);
            case "allocation" -> allocations++;
            default -> deadLetters++;
        }
    }

    /** 1 if any record was a dead letter, else 0. */
    public int exitStatus() {
        return deadLetters > 0 ? 1 : 0;
    }

    /** For a command that passes events on: {@code verb} says what became of them. */
    public Summary inputs(String verb, long events) {
        row("Records read", records);
        rowIfAny("Events added by the reader", added);
        row("  " + verb, events);
        skipped.forEach((what, count) -> row("  " + what, count));
        row("  dead letters", deadLetters);
        return this;
    }

    public Summary engine(Counts counts, Map<String, Long> pendingTimers) {
        inputs("processed", counts.get(Of.EVENTS));
        rowIfAny("  repeats, dropped", counts.get(Of.REPEATS));
        row("Late events, still processed", counts.get(Of.LATE));
        rowIfAny("Gaps in running numbers", counts.get(Of.GAPS));
        rowIfAny("Entries with an open order's id, not entered", counts.get(Of.DUPLICATE_ORDERS));
        rowIfAny("Events that name an unknown order", counts.get(Of.UNKNOWN_ORDERS));
        row("Matches judged", counts.get(Of.MATCHES_AGREED) + counts.get(Of.MATCHES_DIFFERED));
        rowIfAny("  as the rulebook allocates", counts.get(Of.MATCHES_AGREED));
        rowIfAny("  otherwise", counts.get(Of.MATCHES_DIFFERED));
        row("Matches not judged", total(counts.unjudged()));
        counts.unjudged().forEach((doubt, count) -> row("  " + doubt.because(), count));
        rowIfAny("Excused", total(counts.excused()));
        counts.excused().forEach((excuse, count) -> row("  " + excuse.because(), count));
        rowIfAny("Times that a rule was not run, or not in full", total(counts.notRun()));
        counts.notRun().forEach((reason, count) -> {
            List<String> names = counts.names(reason);
            row("  " + reason.code(), count);
            text.append(Prose.wrapped(
                            reason.because()
                                    + (names.isEmpty()
                                            ? ""
                                            : " ("
                                                    + String.join(
                                                            ", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
                                                    + (names.size() > NAMES_SHOWN ? " and others)" : ")")),
                            "    "))
                    .append('\n');
        });
        row("Facts shown to the rules", counts.facts());
        row("  passed by the sieve to Drools", counts.factsPassed());
        row("Timers pending", total(pendingTimers));
        pendingTimers.forEach((what, count) -> row("  " + what, count));
        return this;
    }

    public Summary outputs() {
        row("Allocations", allocations);
        row("Outcomes", total(outcomes));
        outcomes.forEach((status, count) -> row("  " + status, count));
        row("Alerts", total(alerts));
        alerts.forEach((rule, count) -> row("  " + rule, count));
        return this;
    }

    public Summary remarks(List<String> remarks) {
        remarks.forEach(remark -> text.append(Prose.wrapped(remark, "")).append('\n'));
        return this;
    }

    /** The sections that have been asked for, in that order. */
    @Override
    public String toString() {
        return text.toString();
    }

    private void rowIfAny(String label, long count) {
        if (count > 0) {
            row(label, count);
        }
    }

    private void row(String label, long count) {
        text.append(String.format(Locale.ROOT, "%-52s %,11d\n", Prose.safe(label), count));
    }

    private static long total(Map<?, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
