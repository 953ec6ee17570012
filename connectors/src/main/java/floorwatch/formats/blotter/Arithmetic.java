package floorwatch.formats.blotter;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settles by a table's first rows what its columns' names leave open: price times quantity is the amount, filled and left are the order, and
 * a later time is the fate's. What a mapping or a layout names is left as it is.
 */
final class Arithmetic {
    private static final Pattern QUANTITY =
            Pattern.compile(".*(amount|qty|quantity|size|vol|units|shares|executed|filled|done|base|nominal).*");
    private static final Pattern PRICE = Pattern.compile(".*(price|px|rate|pershare|perunit).*");
    private static final Pattern WORTH = Pattern.compile(
            "(gross|net|total|trade)?(amount|value|notional|consideration|turnover|principal|proceeds)");
    private static final Pattern CONVERTS =
            Pattern.compile(".*(currency|ccy|fx|exchangerate|multiplier|contractsize).*");
    private static final Pattern NO_FATE = Pattern.compile(
            ".*(expir|settle|valid|good|until|till|matur|report|export|import|load|print|book|ack|recei|asof).*");

    /** So many rows do not agree by chance. */
    private static final int ENOUGH_ROWS = 3;

    private final Columns columns;
    private final Table table;
    private final Numbers numbers;
    private final Timestamps timestamps;
    private final Set<String> remarks;
    private final Map<Integer, double[]> amounts = new HashMap<>();
    private @Nullable String contradiction;

    Arithmetic(Columns columns, Numbers numbers, Timestamps timestamps, Set<String> remarks) {
        this.columns = columns;
        this.table = columns.table;
        this.numbers = numbers;
        this.timestamps = timestamps;
        this.remarks = remarks;
    }

    /** What the numbers contradict and do not settle, if anything. */
    @Nullable
    String settle() {
        settleLeft();
        List<Integer> prices = columns.places("fillPrice", "avgPrice", "price", "limitPrice");
        List<Integer> sizes = columns.places("fillQty", "filledQty", "cumQty", "qty", "orderQty");
        List<Integer> free = columns.free().stream()
                .filter(column -> count(row -> at(column, row) > 0) > 0)
                .limit(50)
                .toList();
        boolean agrees = prices.stream()
                .anyMatch(price ->
                        sizes.stream().anyMatch(size -> free.stream().anyMatch(sum -> products(price, size, sum) > 0)));
        if (!agrees
                && !settleFactor("qty", sizes, prices, free, QUANTITY)
                && !settleFactor("price", prices, sizes, free, PRICE)) {
            checkWorth(prices, sizes, free);
        }
        settleTimes();
        return contradiction;
    }

    /** Whether the numbers show another column than the field's own, or one where it has none. */
    private boolean settleFactor(
            String field, List<Integer> own, List<Integer> others, List<Integer> free, Pattern usual) {
        if (others.isEmpty() || own.stream().anyMatch(columns::isBound)) {
            return false;
        }
        int other = others.get(0);
        for (int sum : Stream.concat(
                        own.stream().limit(1),
                        free.stream().filter(column -> table.header.fits(column, Synonyms.MONEY)))
                .toList()) {
            List<Integer> fitting = free.stream()
                    .filter(column -> column != sum
                            && products(column, other, sum)
                                    >= (table.header.fits(column, usual) ? 1 : own.isEmpty() ? 2 : ENOUGH_ROWS))
                    .toList();
            if (fitting.isEmpty()) {
                continue;
            }
            int found = fitting.get(0);
            String because = name(found) + " times " + name(other) + " is " + name(sum);
            if (own.isEmpty() || own.contains(sum)) {
                columns.release(sum);
                read(field, found, because);
            } else if (columns.has("status")
                    && own.size() == 1
                    && columns.hasAny(field, "orderQty", "limitPrice")
                    && !columns.places("filledQty", "cumQty", "fillQty", "avgPrice", "fillPrice")
                            .contains(own.get(0))) {
                read(field.equals("qty") ? "filledQty" : "avgPrice", found, because);
            } else if (table.filled(CONVERTS) < 0
                    && unexplained(
                                    row -> at(found, row) * at(other, row),
                                    row -> at(own.get(0), row) * at(other, row),
                                    0.01)
                            > 1) {
                contradiction = "either " + name(own.get(0)) + " or " + name(found) + " could be the " + field + ", as "
                        + because;
            }
            return true;
        }
        return false;
    }

    /** Fees, a multiplier or a rate of exchange may stand between a stock's price and its amount, but not another in every row. */
    private void checkWorth(List<Integer> prices, List<Integer> sizes, List<Integer> free) {
        List<Integer> sums =
                free.stream().filter(column -> table.header.fits(column, WORTH)).toList();
        boolean ofStocks = columns.surveys("symbol")
                .flatMap(survey -> survey.words.stream())
                .allMatch(symbol -> Symbol.read(symbol).ticker());
        if (!sums.isEmpty()
                && prices.size() == 1
                && sizes.size() == 1
                && ofStocks
                && !columns.hasAny("status", "assetClass", "exitPrice")
                && table.filled(CONVERTS) < 0
                && !columns.isBound(prices.get(0))
                && !columns.isBound(sizes.get(0))
                && sums.stream()
                        .allMatch(sum -> isMost(unexplained(
                                row -> at(sum, row), row -> at(prices.get(0), row) * at(sizes.get(0), row), 0.1)))) {
            contradiction = name(prices.get(0)) + " times " + name(sizes.get(0)) + " is not " + name(sums.get(0))
                    + ", so one of them means something else";
        }
    }

    private void settleLeft() {
        int left = first("leavesQty");
        int filled = first("cumQty", "filledQty", "fillQty");
        int whole = first("orderQty", "qty");
        IntPredicate done = row -> columns.words
                .meaning("status", table.sample.get(row).cell(first("status")))
                .equals("filled");
        if (left >= 0
                && !columns.isBound(left)
                && whole < 0
                && count(row -> done.test(row) && at(left, row) > 0 && at(left, row) == at(filled, row)) > 0) {
            columns.release(left);
            read("orderQty", left, "a filled order has nothing left");
        } else if (left >= 0 && filled < 0 && whole >= 0 && columns.has("status")) {
            columns.free().stream()
                    .filter(column -> count(row -> at(column, row) > 0) > 0
                            && count(row -> at(left, row) > 0 || done.test(row))
                                    == count(row -> (at(left, row) > 0 || done.test(row))
                                            && isNear(at(column, row) + at(left, row), at(whole, row))))
                    .filter(column ->
                            count(row -> at(left, row) > 0) > 0 && count(row -> at(column, row) != at(whole, row)) > 0)
                    .findFirst()
                    .ifPresent(column -> read("cumQty", column, "with " + name(left) + " it makes " + name(whole)));
        } else if (filled >= 0
                && whole >= 0
                && columns.has("status")
                && !columns.hasAny("type", "execId")
                && !columns.isBound(filled)
                && !columns.isBound(whole)) {
            long over = count(row -> at(whole, row) > 0 && at(filled, row) > 1.001 * at(whole, row));
            contradiction = 2 * over > count(row -> at(filled, row) > 0)
                    ? name(filled) + " is more than " + name(whole) + ", but no order is smaller than its fills"
                    : null;
        }
    }

    private void settleTimes() {
        int entered = first("orderTime", "time");
        int ended = first("updateTime", "fillTime", "cancelTime");
        if (!columns.has("status") || columns.has("type") || (entered >= 0) == (ended >= 0)) {
            return;
        }
        long[] known = moments(Math.max(entered, ended));
        for (int column : columns.free()) {
            long[] own =
                    table.header.fits(column, NO_FATE) || columns.held(column).size() < Math.min(2, table.dataRows - 2)
                            ? new long[0]
                            : moments(column);
            LongSummaryStatistics gaps = IntStream.range(0, own.length)
                    .filter(row -> own[row] > 0 && known[row] > 0)
                    .mapToLong(row -> own[row] - known[row])
                    .summaryStatistics();
            // The same moment in another zone is a whole number of half hours away in every row.
            boolean apart = gaps.getCount() > 0
                    && (gaps.getMin() != gaps.getMax() || gaps.getMin() % (1800 * Times.SECOND) != 0);
            if (apart && gaps.getMin() >= 0 && entered >= 0) {
                read("updateTime", column, "it is never before " + name(entered));
                return;
            } else if (apart && gaps.getMax() <= 0 && !columns.has("orderTime")) {
                read("orderTime", column, "it is never after " + name(Math.max(entered, ended)));
                return;
            }
        }
    }

    private void read(String field, int column, String because) {
        columns.assign(field, column);
        remarks.add(name(column) + " was read as " + field + ", as " + because);
    }

    /** In how many rows the product holds; 0 if it fails in over a tenth, or only ever multiplies by 1. */
    private long products(int one, int other, int sum) {
        IntPredicate given = row -> at(one, row) > 0 && at(other, row) > 0 && at(sum, row) > 0;
        long fitting = count(row -> given.test(row) && isNear(at(one, row) * at(other, row), at(sum, row)));
        boolean telling = fitting > 0 && count(row -> given.test(row) && at(one, row) != 1 && at(other, row) != 1) > 0;
        return telling && 10 * fitting >= 9 * count(given) ? fitting : 0;
    }

    /** The rows in which two amounts differ by more than fees, and by a ratio that no other row shares. */
    private long unexplained(IntToDoubleFunction one, IntToDoubleFunction other, double tolerance) {
        double[] ratios = IntStream.range(0, table.sample.size())
                .mapToDouble(row -> one.applyAsDouble(row) / other.applyAsDouble(row))
                .toArray();
        return count(row -> ratios[row] > 0
                && Double.isFinite(ratios[row])
                && Math.abs(one.applyAsDouble(row) - other.applyAsDouble(row)) > 25 + 0.03 * other.applyAsDouble(row)
                && 4 * (count(rival -> Math.abs(ratios[rival] / ratios[row] - 1) <= tolerance) - 1)
                        < Math.max(1, ratios.length - 1));
    }

    private boolean isMost(long rows) {
        return rows >= ENOUGH_ROWS && 4 * rows > 3L * table.sample.size();
    }

    /** Prices and amounts are each rounded as they are written. */
    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= other / 1000 + (other > 1 ? 0.01 : 0);
    }

    private long count(IntPredicate rows) {
        return IntStream.range(0, table.sample.size()).filter(rows).count();
    }

    /** Without its sign; 0 where there is no number. It is only compared, and reaches no event. */
    private double at(int column, int row) {
        return amounts.computeIfAbsent(
                        column,
                        unused -> table.sample.stream()
                                .mapToDouble(each -> {
                                    try {
                                        Map<String, String> units = Map.of(
                                                "symbol",
                                                each.cell(first("symbol")),
                                                "currency",
                                                each.cell(first("currency")));
                                        return Math.abs(numbers.parse("price", each.cell(column), units)
                                                .doubleValue());
                                    } catch (BadEventException noNumber) {
                                        return 0;
                                    }
                                })
                                .toArray())[row];
    }

    /** 0 where there is no time of day. */
    private long[] moments(int column) {
        return table.sample.stream()
                .mapToLong(row -> timestamps.roughly(row.cell(column), row.cell(first("date"))))
                .toArray();
    }

    private int first(String... fields) {
        return columns.places(fields).stream().findFirst().orElse(-1);
    }

    private String name(int column) {
        return table.header.reference(column);
    }
}
