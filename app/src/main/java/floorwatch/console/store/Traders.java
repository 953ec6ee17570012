package floorwatch.console.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Route;
import floorwatch.console.store.Totals.Measure;
import floorwatch.event.Values;
import floorwatch.reference.Directory;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one owner. */
public record Traders(Database database) {
    private static final int DAYS_SHOWN = 60;
    private static final int DAYS_IN_USUAL = 20;
    private static final int MOST_POSITIONS = 200;
    private static final int MOST_CONTRAS = 20;

    /** The positions and the contras are the largest, in order. */
    public record Profile(
            String owner,
            List<String> subjects,
            List<AlertDay> alertDays,
            List<Day> days,
            int positionCount,
            List<Position> positions,
            List<Contra> contras,
            @Nullable BigDecimal unknownContraQty) {}

    /** The counts are by severity. */
    public record AlertDay(String day, Map<String, Long> counts) {}

    /** The usual volume is the mean of its last earlier days with any order or fill, in the shares of the day itself. */
    public record Day(
            String day,
            BigDecimal orders,
            BigDecimal ordered,
            BigDecimal cancels,
            BigDecimal fills,
            BigDecimal volume,
            @Nullable BigDecimal usualVolume) {
        @JsonProperty
        public @Nullable BigDecimal percentFilled() {
            return ratio(volume.movePointRight(2), ordered);
        }

        @JsonProperty
        public @Nullable BigDecimal percentCancelled() {
            return ratio(cancels.movePointRight(2), orders);
        }
    }

    /** What is held of a symbol. */
    public record Position(String symbol, BigDecimal qty) {}

    /** What was traded with another owner. */
    public record Contra(String owner, BigDecimal qty) {}

    /** Null if the alert names nobody. */
    public @Nullable String ownerOf(PublishedAlert alert) {
        String subject = Owners.subject(alert.member(), alert.account());
        return subject == null ? null : database.read(sql -> Owners.of(sql, subject));
    }

    public List<String> subjects(String owner) {
        return database.read(sql -> Owners.subjects(sql, owner));
    }

    public Directory directory() {
        return database.read(Owners::directory);
    }

    @Route(at = "GET /api/traders/{owner}", needs = Need.READER)
    @Description("What is known of one owner")
    public Profile of(String name) {
        return database.read(sql -> {
            List<String> subjects = Owners.subjects(sql, name).stream()
                    .filter(subject -> isKnown(sql, subject))
                    .toList();
            if (subjects.isEmpty()) {
                throw Refusal.missing("no order, fill or alert names " + name);
            }
            NavigableMap<String, BigDecimal> contras = Totals.of(sql, subjects, Measure.CONTRA);
            BigDecimal unknown = contras.remove("");
            NavigableMap<String, BigDecimal> positions = Totals.of(sql, subjects, Measure.POSITION);
            positions.values().removeIf(qty -> qty.signum() == 0);
            return new Profile(
                    Owners.of(sql, subjects.get(0)),
                    subjects,
                    alertDays(sql, subjects),
                    days(sql, subjects),
                    positions.size(),
                    largest(positions, Position::new, MOST_POSITIONS),
                    largest(contras, Contra::new, MOST_CONTRAS),
                    unknown);
        });
    }

    private static boolean isKnown(Sql sql, String subject) {
        return sql.first(
                        "SELECT 1 FROM totals WHERE subject = ?1 UNION ALL SELECT 1 FROM repeats WHERE subject = ?1 LIMIT 1",
                        row -> true,
                        subject)
                .isPresent();
    }

    private static List<AlertDay> alertDays(Sql sql, List<String> subjects) {
        NavigableMap<String, Map<String, Long>> days = new TreeMap<>();
        for (String subject : subjects) {
            sql.list(
                    "SELECT substr(CAST(json AS TEXT) ->> 'time', 1, 10), severity, COUNT(*) FROM alerts INDEXED BY alerts_by_subject JOIN kinds USING (kind) WHERE subject = ? GROUP BY 1, 2",
                    row -> days.computeIfAbsent(row.getString(1), day -> new TreeMap<>())
                            .merge(row.getString(2), row.getLong(3), Long::sum),
                    subject);
        }
        return days.entrySet().stream()
                .map(day -> new AlertDay(day.getKey(), day.getValue()))
                .toList();
    }

    private static List<Day> days(Sql sql, List<String> subjects) {
        Map<Measure, Map<String, BigDecimal>> sums = new EnumMap<>(Measure.class);
        for (Measure measure :
                List.of(Measure.ORDERS, Measure.ORDERED, Measure.CANCELS, Measure.FILLS, Measure.VOLUME)) {
            sums.put(measure, Totals.of(sql, subjects, measure));
        }
        BiFunction<Measure, String, BigDecimal> sum =
                (measure, day) -> requireNonNull(sums.get(measure)).getOrDefault(day, BigDecimal.ZERO);
        List<String> days = sums.values().stream()
                .flatMap(byDay -> byDay.keySet().stream())
                .distinct()
                .sorted()
                .toList();
        NavigableMap<String, BigDecimal> splits = Totals.of(sql, subjects, Measure.SPLIT);
        List<Day> rows = new ArrayList<>();
        for (int i = Math.max(0, days.size() - DAYS_SHOWN); i < days.size(); i++) {
            String day = days.get(i);
            List<String> earlier = days.subList(Math.max(0, i - DAYS_IN_USUAL), i);
            BigDecimal before = earlier.stream()
                    .flatMap(one -> Stream.concat(
                            Stream.of(sum.apply(Measure.VOLUME, one)),
                            splits.subMap(one, true, one + " " + day, true).values().stream()))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            rows.add(new Day(
                    day,
                    sum.apply(Measure.ORDERS, day),
                    sum.apply(Measure.ORDERED, day),
                    sum.apply(Measure.CANCELS, day),
                    sum.apply(Measure.FILLS, day),
                    sum.apply(Measure.VOLUME, day),
                    ratio(before, BigDecimal.valueOf(earlier.size()))));
        }
        return rows;
    }

    private static @Nullable BigDecimal ratio(BigDecimal part, BigDecimal whole) {
        return whole.signum() == 0 ? null : Values.tidy(part.divide(whole, 1, RoundingMode.HALF_UP));
    }

    private static <T> List<T> largest(Map<String, BigDecimal> sums, BiFunction<String, BigDecimal, T> row, int most) {
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue().signum() != 0)
                .sorted(Comparator.comparing(sum -> sum.getValue().abs().negate()))
                .limit(most)
                .map(sum -> row.apply(sum.getKey(), sum.getValue()))
                .toList();
    }
}
