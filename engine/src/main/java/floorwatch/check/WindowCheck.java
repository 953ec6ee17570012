package floorwatch.check;

import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.language.HistoryUses;
import floorwatch.drools.language.Remarks;
import floorwatch.event.Durations;
import floorwatch.history.ActionType;
import floorwatch.history.Grouping;
import floorwatch.history.Retention;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Parameters;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the windows that look further back than history is kept. */
final class WindowCheck {
    private WindowCheck() {}

    static void check(Parameters parameters, Remarks remarks) {
        for (HistoryUses.Question question : HistoryUses.questions(remarks.outline())) {
            // Everyone's messages have a limit of their own.
            if (question.type() != null || question.grouping() != Grouping.EVERYONE) {
                String key =
                        Retention.parameter(question.grouping(), requireNonNullElse(question.type(), ActionType.ORDER));
                Duration retained = durations(parameters, key)
                        .min(Comparator.naturalOrder())
                        .orElse(Duration.ZERO);
                question.windows().stream()
                        .filter(window -> !window.equals(Retention.Window.UNBOUNDED))
                        .flatMap(window -> window.parameter().isEmpty()
                                ? Stream.of(Duration.ofNanos(window.nanos()))
                                : durations(parameters, window.parameter()))
                        .filter(window -> window.compareTo(retained) > 0)
                        .findFirst()
                        .ifPresent(window -> remarks.refuse(
                                question.call().last().start(),
                                "the window of " + Durations.format(window) + " is longer than the "
                                        + Durations.format(retained)
                                        + " of history that is retained; add a parameter row `"
                                        + key.replace('.', ',') + "," + Durations.format(window) + "`"));
            }
        }
    }

    /** A row for everywhere and all time hides the rows before it. */
    private static Stream<Duration> durations(Parameters parameters, String key) {
        List<ParameterRow> rows = parameters.rows(key);
        int lastGeneral = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).scope().isGeneral())
                .max()
                .orElse(0);
        return IntStream.range(0, rows.size())
                .filter(i -> i == lastGeneral || !rows.get(i).scope().isGeneral())
                .mapToObj(i -> Durations.parse(rows.get(i).value()))
                .filter(Objects::nonNull);
    }
}
