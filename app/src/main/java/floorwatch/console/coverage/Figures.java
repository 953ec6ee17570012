package floorwatch.console.coverage;

import floorwatch.console.request.Description;
import floorwatch.kafka.client.Figure;
import java.util.Collection;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What all the counters say of some days and feeds. */
public record Figures(
        @Description("Records of files and of other producers. A file counts once.")
        long read,

        long refused,
        long skipped,

        @Description("Events of files that had been published before")
        long sentAgain,

        @Description("Events of files that the engine has not had")
        long waiting,

        long processed,
        long repeats,
        long late,
        long gaps,
        long duplicateOrders,
        long unknownOrders,
        long judged,
        long notJudged,
        long notRun,
        long excused,
        long exempted) {
    /**
     * From the counts of each day and feed. The service cannot tell a file's events from any other producer's, so what it has
     * received beyond what files have published is the others'.
     */
    static Figures of(Collection<Map<Figure, Long>> days) {
        ToLongFunction<Figure> sum = figure ->
                days.stream().mapToLong(day -> day.getOrDefault(figure, 0L)).sum();
        long ofOthers = 0;
        long waiting = 0;
        for (Map<Figure, Long> day : days) {
            long beyondFiles = day.getOrDefault(Figure.RECEIVED, 0L)
                    - day.getOrDefault(Figure.COPIED, 0L)
                    - day.getOrDefault(Figure.PUBLISHED, 0L);
            ofOthers += Math.max(0, beyondFiles);
            waiting += Math.max(0, -beyondFiles);
        }
        return new Figures(
                sum.applyAsLong(Figure.RECORDS) + ofOthers,
                sum.applyAsLong(Figure.REFUSED),
                sum.applyAsLong(Figure.SKIPPED),
                sum.applyAsLong(Figure.SENT_AGAIN),
                waiting,
                sum.applyAsLong(Figure.PROCESSED),
                sum.applyAsLong(Figure.REPEATS),
                sum.applyAsLong(Figure.LATE),
                sum.applyAsLong(Figure.GAPS),
                sum.applyAsLong(Figure.DUPLICATE_ORDERS),
                sum.applyAsLong(Figure.UNKNOWN_ORDERS),
                sum.applyAsLong(Figure.MATCHES_AGREED) + sum.applyAsLong(Figure.MATCHES_DIFFERED),
                sum.applyAsLong(Figure.UNJUDGED),
                sum.applyAsLong(Figure.NOT_RUN),
                sum.applyAsLong(Figure.EXCUSED),
                sum.applyAsLong(Figure.EXEMPTED));
    }
}
