package floorwatch.console.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.console.store.Span.Lane;
import floorwatch.event.Times;
import floorwatch.event.Values;
import floorwatch.formats.json.Json;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored allocations. */
public record Allocations(Database database) {
    /** Which allocations are asked for. */
    public record Filter(
            @Nullable String order,
            @Nullable String member,
            @Nullable String market,
            @Description("A symbol or a root") @Nullable String symbol,
            @Nullable String basis) {}

    /** A class, in one market or in all. */
    public record OfClass(String underlying, @Nullable String market) {}

    /** What was allocated in a class, the largest share first. */
    public record Shares(String underlying, BigDecimal qty, List<Share> members) {}

    /** What one member was allocated, as the resting side by basis and as the taker. */
    public record Share(
            @Nullable String member,
            BigDecimal makerQty,
            @Description("makerQty as a share of qty") BigDecimal percent,
            Map<String, BigDecimal> byBasis,
            BigDecimal takerQty) {}

    private record Part(String member, String basis, BigDecimal made, BigDecimal taken) {}

    @Route(at = "GET /api/allocations", needs = Need.READER, under = "allocations")
    @Description("List allocations. An order or a member is found on either side.")
    public Page<PublishedAllocation> find(Filter filter, TimeRange times, Page.Cursor cursor) {
        Span span = Span.of(times, cursor);
        String order = filter.order;
        String member = filter.member;
        String symbol = filter.symbol;
        Where where = Where.ALL
                .and("taker_member = ? OR maker_member = ?", member)
                .and("root = ? OR symbol = ?", symbol)
                .and("market = ?", filter.market)
                .and("basis = ?", filter.basis);
        List<Lane> lanes = order != null
                ? lanes(where, order, "taker", "maker")
                : member != null
                        ? lanes(where, member, "taker_member", "maker_member")
                        : symbol != null
                                ? lanes(where, symbol, "root", "symbol")
                                : List.of(new Lane("allocations_by_time", where));
        return database.read(sql -> span.read(
                sql, "allocations", lanes, position -> sql.json("allocations", position, PublishedAllocation.class)));
    }

    /** One symbol's, oldest first. */
    public List<PublishedAllocation> between(String symbol, long from, long to) {
        return database.read(sql -> sql.list(
                "SELECT json FROM allocations INDEXED BY allocations_by_symbol WHERE symbol = ? AND time BETWEEN ? AND ? ORDER BY time, position",
                row -> Json.read(row.getBytes(1), PublishedAllocation.class),
                symbol,
                from,
                to));
    }

    @Route(at = "GET /api/shares", needs = Need.READER)
    @Description("Each member's share of a class's allocations")
    public Shares shares(OfClass filter, TimeRange times) {
        Where where = Where.ALL
                .and("time >= ?", Times.nanos(times.start()))
                .and("time < ?", Times.nanos(times.end()))
                .and("root = ?", filter.underlying)
                .and("market = ?", filter.market);
        String rows = " FROM allocations INDEXED BY allocations_by_root" + where.text() + " GROUP BY 1, 2, 3";
        List<Part> parts = database.read(sql -> sql.list(
                "SELECT maker_member, basis, qty, COUNT(*), 0" + rows
                        + " UNION ALL SELECT taker_member, '', qty, 0, COUNT(*)" + rows,
                row -> new Part(
                        requireNonNullElse(row.getString(1), ""),
                        row.getString(2),
                        times(row.getString(3), row.getLong(4)),
                        times(row.getString(3), row.getLong(5))),
                Stream.concat(where.values().stream(), where.values().stream()).toArray()));
        BigDecimal total = sum(parts, Part::made);
        List<Share> members = parts.stream()
                .collect(Collectors.groupingBy(
                        Part::member, () -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER), Collectors.toList()))
                .values()
                .stream()
                .map(own -> share(own, total))
                .sorted(Comparator.comparing(Share::makerQty).reversed())
                .toList();
        return new Shares(filter.underlying, total, members);
    }

    static void add(Sql sql, long position, PublishedAllocation fill, byte[] json) {
        sql.run(
                "INSERT INTO allocations VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                position,
                Times.nanos(fill.time().toInstant()),
                fill.market(),
                fill.underlying(),
                fill.symbol(),
                fill.taker(),
                fill.maker(),
                fill.takerMember(),
                fill.makerMember(),
                fill.basis(),
                exactly(Values.quantity("qty", fill.qty())),
                json);
    }

    private static List<Lane> lanes(Where where, String value, String... columns) {
        return Stream.of(columns)
                .map(column -> new Lane("allocations_by_" + column, where.and(column + " = ?", value)))
                .toList();
    }

    /** SQLite would turn a fraction into a binary one, but leaves bytes alone. So sums are made here, not there. */
    private static Object exactly(BigDecimal qty) {
        return qty.scale() == 0
                ? (Object) qty.longValueExact()
                : qty.toPlainString().getBytes(UTF_8);
    }

    private static BigDecimal times(String qty, long count) {
        return new BigDecimal(qty).multiply(BigDecimal.valueOf(count));
    }

    private static BigDecimal sum(List<Part> parts, Function<Part, BigDecimal> qty) {
        return Values.tidy(parts.stream().map(qty).reduce(BigDecimal.ZERO, BigDecimal::add));
    }

    private static Share share(List<Part> own, BigDecimal total) {
        Map<String, BigDecimal> byBasis = new TreeMap<>();
        own.stream()
                .filter(part -> part.made.signum() > 0)
                .forEach(part -> byBasis.merge(part.basis, part.made, BigDecimal::add));
        byBasis.replaceAll((basis, qty) -> Values.tidy(qty));
        BigDecimal made = sum(own, Part::made);
        return new Share(
                own.get(0).member.isEmpty() ? null : own.get(0).member,
                made,
                made.movePointRight(2).divide(total.signum() == 0 ? BigDecimal.ONE : total, 1, RoundingMode.HALF_UP),
                byBasis,
                sum(own, Part::taken));
    }
}
