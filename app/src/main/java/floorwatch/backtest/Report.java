package floorwatch.backtest;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonValue;
import floorwatch.event.Values;
import floorwatch.output.Alert;
import floorwatch.report.Prose;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A backtest's result as tables, from which the text, the JSON and the page are all made. */
public record Report(
        @JsonIgnore String headline,
        long events,
        String currentVersion,
        String candidateVersion,
        @Nullable String swept,
        Table alerts,
        Table allocations,
        @Nullable Table sweep,
        List<Alert> gained,
        List<Alert> lost) {
    private static final int SHOWN_IN_TEXT = 5;

    /** The first column is a name, and the others are counts. */
    public record Table(String title, List<String> columns, List<List<Object>> rows) {
        @JsonValue
        List<Map<String, Object>> named() {
            List<Map<String, Object>> named = new ArrayList<>();
            for (List<Object> row : rows) {
                Map<String, Object> cells = new LinkedHashMap<>();
                columns.forEach(column -> cells.put(column, row.get(cells.size())));
                named.add(cells);
            }
            return named;
        }

        String text() {
            int width = Stream.concat(
                            Stream.of(columns.get(0)),
                            rows.stream().map(row -> Prose.safe(row.get(0).toString())))
                    .mapToInt(String::length)
                    .max()
                    .orElse(0);
            Function<List<?>, String> line = row -> String.format(
                            Locale.ROOT,
                            "  %-" + width + "s",
                            Prose.safe(row.get(0).toString()))
                    + row.stream()
                            .skip(1)
                            .map(cell -> cell instanceof Long count
                                    ? String.format(Locale.ROOT, "%,12d", count)
                                    : String.format(Locale.ROOT, "%12s", cell))
                            .collect(Collectors.joining())
                    + "\n";
            return title + "\n"
                    + (rows.isEmpty()
                            ? "  none\n"
                            : line.apply(columns) + rows.stream().map(line).collect(Collectors.joining()));
        }
    }

    public static Report of(Backtest test) {
        Difference difference = test.candidate().difference();
        String current = test.current().version();
        String candidate = test.candidate().rules().version();
        Table alerts = new Table(
                "Alerts by rule",
                List.of("rule", "current", "candidate", "gained", "lost"),
                difference.byRule().stream()
                        .map(rule -> List.<Object>of(
                                rule.rule(), rule.current(), rule.candidate(), rule.gained(), rule.lost()))
                        .toList());
        Table allocations = new Table(
                "Allocations that would change, by member",
                List.of("member", "gained", "lost", "net"),
                difference.byMember().stream()
                        .map(member -> List.<Object>of(
                                member.member(),
                                member.gained(),
                                member.lost(),
                                Values.tidy(member.gained().subtract(member.lost()))))
                        .toList());
        Table sweep = test.swept() == null
                ? null
                : new Table(
                        "Sweep of " + test.swept(),
                        List.of("value", "alerts", "gained", "lost", "qtyMoved"),
                        test.sweep().stream().map(Report::row).toList());
        String headline = String.format(
                Locale.ROOT,
                "On %,d events, the candidate (%s) gains %,d %s and loses %,d against the current rules (%s).",
                test.events(),
                candidate,
                difference.gained().size(),
                difference.gained().size() == 1 ? "alert" : "alerts",
                difference.lost().size(),
                current);
        return new Report(
                headline
                        + (test.wholeFrom() == null ? "" : " The journal is whole only from " + test.wholeFrom() + "."),
                test.events(),
                current,
                candidate,
                test.swept(),
                alerts,
                allocations,
                sweep,
                difference.gained(),
                difference.lost());
    }

    public List<Table> tables() {
        return Stream.of(alerts, allocations, sweep).filter(Objects::nonNull).toList();
    }

    /** Lists at most this many of the alerts gained, and of those lost. */
    public Report listing(int most) {
        return new Report(
                headline,
                events,
                currentVersion,
                candidateVersion,
                swept,
                alerts,
                allocations,
                sweep,
                gained.stream().limit(most).toList(),
                lost.stream().limit(most).toList());
    }

    public String text() {
        return Prose.wrapped(headline, "") + "\n\n"
                + tables().stream().map(Table::text).collect(Collectors.joining("\n")) + examples("Gained", gained)
                + examples("Lost", lost);
    }

    private static List<Object> row(Backtest.Trial trial) {
        List<Difference.ByRule> rules = trial.difference().byRule();
        return List.of(
                trial.label(),
                rules.stream().mapToLong(Difference.ByRule::candidate).sum(),
                rules.stream().mapToLong(Difference.ByRule::gained).sum(),
                rules.stream().mapToLong(Difference.ByRule::lost).sum(),
                trial.difference().byMember().stream()
                        .map(member -> member.gained().max(member.lost()))
                        .reduce(BigDecimal.ZERO, (sum, more) -> Values.tidy(sum.add(more))));
    }

    private static String examples(String title, List<Alert> alerts) {
        String heading = alerts.size() > SHOWN_IN_TEXT ? title + ", the first " + SHOWN_IN_TEXT : title;
        return alerts.isEmpty()
                ? ""
                : "\n" + heading + "\n"
                        + alerts.stream()
                                .limit(SHOWN_IN_TEXT)
                                .map(alert -> Prose.of(alert.fields()) + "\n")
                                .collect(Collectors.joining());
    }
}
