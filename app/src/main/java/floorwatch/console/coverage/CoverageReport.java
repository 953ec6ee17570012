package floorwatch.console.coverage;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.console.request.Page;
import floorwatch.console.request.Request;
import floorwatch.console.store.Sql;
import floorwatch.formats.json.Json;
import floorwatch.kafka.client.Figure;
import floorwatch.kafka.client.TallyRecord;
import floorwatch.kafka.client.TallyRecord.Line;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The answer to one query of the totals. */
public record CoverageReport(
        Figures totals,

        @Description("How many `days` there are on all pages")
        int rows,

        @Description("One for each day and feed, the newest first. What names no feed has no `feed`.")
        List<Day> days,

        List<Reason> refused,
        List<Reason> skipped,
        List<Reason> notJudged,
        List<Reason> notRun,
        List<Reason> excused,
        List<Reason> exempted,
        List<Reason> assumed,

        @Description("Up to the last day, whatever `from` and `feed` are")
        List<Reason> setAside,

        List<File> files,
        List<String> feeds,

        @Description("Offsets that are not yet in the figures")
        long lag,

        List<String> faults) {
    private static final String CHOSEN = "day BETWEEN ?1 AND ?2 AND (?3 IS NULL OR feed = ?3)";
    private static final int MOST_LISTED = 200;

    /** The pages are of the days. */
    public record Query(
            @Description("The first day") @Nullable LocalDate from,
            @Description("The last day") @Nullable LocalDate to,

            @Description("An event's `source`, or else its `market`") @Nullable
            String feed,

            @Request.Count(usual = 1, most = 1_000_000) int page,
            @Request.Count(usual = 20, most = Page.LARGEST) int limit) {
        /** The values of {@link #CHOSEN}, and one more. */
        private @Nullable Object[] and(Object more) {
            return new @Nullable Object[] {
                Objects.toString(from, "0000-01-01"), Objects.toString(to, "9999-12-31"), feed, more
            };
        }
    }

    /** The figures of one day and feed. */
    public record Day(
            String day,
            @Nullable String feed,
            @JsonUnwrapped Figures figures) {}

    /** Why something was not looked at. */
    public record Reason(
            @Description("A rule's id or a doubt's name") @Nullable
            String code,

            String reason,

            @Description("Not given for what was assumed") @Nullable
            Long count,

            @Description("Up to ten of the roots, symbols or markets")
            List<String> names,

            boolean moreNames) {
        /** How often a thing was assumed says nothing. A line keeps one name more than is shown, to tell that there are more. */
        static Reason of(Line line) {
            boolean more = line.names().size() == TallyRecord.MOST_NAMES;
            return new Reason(
                    line.code().isEmpty() ? null : line.code(),
                    line.text(),
                    line.figure() == Figure.ASSUMED ? null : line.count(),
                    line.names().subList(0, line.names().size() - (more ? 1 : 0)),
                    more);
        }
    }

    /** A file that was published. */
    public record File(String name, List<String> remarks) {}

    static CoverageReport read(Sql sql, Query query, long lag, List<String> faults) {
        Map<List<String>, Map<Figure, Long>> days = new LinkedHashMap<>();
        sql.list(
                "SELECT day, feed, figure, SUM(count) FROM totals WHERE count <> ?4 AND " + CHOSEN
                        + " GROUP BY day, feed, figure ORDER BY day DESC, feed",
                row -> days.computeIfAbsent(
                                List.of(row.getString(1), row.getString(2)), day -> new EnumMap<>(Figure.class))
                        .merge(Figure.valueOf(row.getString(3)), row.getLong(4), Long::sum),
                query.and(0));
        return new CoverageReport(
                Figures.of(days.values()),
                days.size(),
                days.entrySet().stream()
                        .skip((query.page - 1L) * query.limit)
                        .limit(query.limit)
                        .map(day -> new Day(
                                day.getKey().get(0),
                                StringUtils.defaultIfEmpty(day.getKey().get(1), null),
                                Figures.of(List.of(day.getValue()))))
                        .toList(),
                reasons(sql, Figure.REFUSED, query),
                reasons(sql, Figure.SKIPPED, query),
                reasons(sql, Figure.UNJUDGED, query),
                reasons(sql, Figure.NOT_RUN, query),
                reasons(sql, Figure.EXCUSED, query),
                reasons(sql, Figure.EXEMPTED, query),
                reasons(sql, Figure.ASSUMED, query),
                // A failure is told once, and may go on on later days and in every feed.
                reasons(sql, Figure.SET_ASIDE, new Query(null, query.to, null, query.page, query.limit)),
                sql.list(
                        "SELECT name, remarks FROM files WHERE digest IN (SELECT digest FROM file_days WHERE " + CHOSEN
                                + ") ORDER BY rowid DESC LIMIT ?4",
                        row -> new File(
                                row.getString(1),
                                Json.read(row.getBytes(2), TallyIndexer.Remarks.class)
                                        .remarks()),
                        query.and(MOST_LISTED)),
                sql.list(
                        "SELECT DISTINCT feed FROM totals WHERE feed <> '' ORDER BY feed LIMIT ?",
                        row -> row.getString(1),
                        MOST_LISTED),
                lag,
                faults);
    }

    /** The most frequent first. */
    private static List<Reason> reasons(Sql sql, Figure figure, Query query) {
        Map<List<String>, Line> merged = new LinkedHashMap<>();
        for (Line line : sql.list(
                "SELECT code, text, SUM(count), names FROM totals WHERE count <> 0 AND " + CHOSEN
                        + " AND figure = ?4 GROUP BY code, text, names ORDER BY code, text",
                row -> new Line(
                        figure,
                        row.getString(1),
                        row.getString(2),
                        row.getLong(3),
                        TallyIndexer.namesIn(row.getBytes(4))),
                query.and(figure.name()))) {
            merged.merge(
                    List.of(line.code(), line.text()),
                    line,
                    (one, other) -> new Line(
                            figure,
                            one.code(),
                            one.text(),
                            one.count() + other.count(),
                            TallyIndexer.firstOf(one.names(), other.names())));
        }
        return merged.values().stream()
                .sorted(Comparator.comparingLong(line -> figure == Figure.ASSUMED ? 0 : -line.count()))
                .limit(MOST_LISTED)
                .map(Reason::of)
                .toList();
    }
}
