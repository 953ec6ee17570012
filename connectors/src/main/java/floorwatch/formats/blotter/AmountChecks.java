package floorwatch.formats.blotter;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Settles by a table's first rows what its columns' names leave open: price times quantity is the amount, filled and left are the order, and
 * a later time is the fate's. What a mapping or a layout names is left as it is. The numbers are only compared, and reach no event.
 */
final class AmountChecks {
    private static final String QUANTITY = ".*(amount|qty|quantity|size|vol|units|shares|executed|filled|done|base).*";
    private static final String PRICE = ".*(price|px|rate|pershare|perunit).*";
    private static final String WORTH = "(gross|net|total|trade)?(amount|value|notional|consideration|proceeds)";
    private static final String CONVERTS = ".*(currency|ccy|fx|exchangerate|multiplier|contractsize).*";
    private static final String NO_FATE =
            ".*(expir|settle|valid|good|until|till|matur|[emx]port|load|book|ack|recei).*";
    private static final String[] PRICES = {"fillPrice", "avgPrice", "price", "limitPrice"};
    private static final String[] SIZES = {"fillQty", "filledQty", "cumQty", "qty", "orderQty"};
    private static final Column NONE = new Column(-1, "");
    /** So many rows do not agree by chance. */
    private static final int ENOUGH_ROWS = 3;

    private final Columns columns;
    private final List<Row> sample;
    private final Numbers numbers;
    private final Set<String> remarks;
    private final Map<Column, double[]> amounts = new HashMap<>();
    private String contradiction = "";

    AmountChecks(Columns columns, char separator, Set<String> remarks) {
        this.columns = columns;
        // A row with no time holds totals, which are no products.
        List<Column> times = columns.of(Synonyms.TIMES.toArray(String[]::new));
        this.sample =
                select(columns.table.sample, row -> !matchesAll(times, one -> Tables.hasNoDigit(row.cell(one.place))));
        this.numbers = new Numbers(columns, separator, new HashSet<>());
        this.remarks = remarks;
    }

    /** Gives what the numbers contradict and do not settle; empty if nothing. */
    String settle() {
        settleFactor("qty", SIZES, first(PRICES), QUANTITY);
        settleFactor("price", PRICES, first(SIZES), PRICE);
        checkWorth(first(PRICES), first(SIZES));
        settleSizes(first("orderQty", "qty"), first("cumQty", "filledQty", "fillQty"), first("leavesQty"));
        return contradiction;
    }

    /** In a table of statuses with one time, finds the other. The same moment in another zone is whole half hours away in every row. */
    void settleTimes(RowTimes timestamps) {
        Column known = first("orderTime", "time", "updateTime", "fillTime", "cancelTime");
        boolean entered = columns.has("orderTime", "time");
        boolean updated = columns.has("updateTime", "fillTime", "cancelTime");
        if (!columns.has("status") || columns.has("type") || entered == updated) {
            return;
        }
        Column date = first("date");
        for (Column column :
                select(columns.free(), one -> !one.isNamed(NO_FATE) && (one.words.size() > 1 || one.filled < 4))) {
            LongSummaryStatistics gaps = new LongSummaryStatistics();
            sample.forEach(row -> timestamps.between(row, known, column, date).ifPresent(gaps));
            boolean apart = gaps.getMin() != gaps.getMax() || gaps.getMin() % (1800 * Times.SECOND) != 0;
            if (gaps.getCount() > 0 && apart && (entered ? gaps.getMin() >= 0 : gaps.getMax() <= 0)) {
                String because = (entered ? "it follows " : "it precedes ") + known.name;
                read(entered ? "updateTime" : "orderTime", column, because);
                return;
            }
        }
    }

    /** A quantity or a price is found where another column is its product with the other of the two. */
    private void settleFactor(String field, String[] fields, Column other, String usual) {
        for (Column own : select(columns.of(fields), column -> !column.bound && !isFactor(column, other))) {
            Column factor = find(numeric(), column -> fits(column, other, own, usual, ENOUGH_ROWS));
            if (factor != null) {
                read(own.roles.iterator().next(), factor, factor.name + " times " + other.name + " is " + own.name);
                select(columns.of(fields), twin -> Arrays.equals(of(twin), of(own)))
                        .forEach(sum -> columns.move(sum, ""));
            }
        }
        Column own = first(fields);
        boolean agrees =
                matchesAny(columns.of(PRICES), price -> matchesAny(columns.of(SIZES), qty -> isFactor(price, qty)));
        for (Column sum : select(numeric(), column -> !agrees && !own.bound && column.isNamed(Synonyms.MONEY))) {
            Column factor = find(numeric(), one -> fits(one, other, sum, usual, own.filled > 0 ? ENOUGH_ROWS : 2));
            if (factor != null) {
                String because = factor.name + " times " + other.name + " is " + sum.name;
                if (own.filled == 0 || (columns.has("status") && !columns.has(fields[0], fields[1], fields[2]))) {
                    read(own.filled == 0 ? field : fields[1], factor, because);
                } else if (!columns.table.hasColumn(CONVERTS, 0) && unexplained(of(sum), own, other, 0.01) > 1) {
                    contradiction =
                            "either " + own.name + " or " + factor.name + " could be the " + field + ", as " + because;
                }
                return;
            }
        }
    }

    /** Fees, a multiplier or a rate of exchange may stand between a stock's price and its amount, but not another in every row. */
    private void checkWorth(Column price, Column qty) {
        List<Column> sums = select(numeric(), column -> column.isNamed(WORTH));
        boolean ofStocks = matchesAll(collect(columns.held("symbol"), Symbol::read), Symbol::ticker);
        boolean plain = !columns.has("status", "assetClass", "exitPrice") && !columns.table.hasColumn(CONVERTS, 0);
        long most = Math.max(ENOUGH_ROWS, sample.size() * 3L / 4);
        boolean open = contradiction.isEmpty() && !sums.isEmpty() && !price.bound && !qty.bound;
        if (open && ofStocks && plain && matchesAll(sums, sum -> unexplained(of(sum), price, qty, 0.1) >= most)) {
            contradiction = price.name + " times " + qty.name + " is not " + sums.get(0).name;
        }
    }

    private void settleSizes(Column whole, Column filled, Column left) {
        double[] all = of(whole);
        double[] done = of(filled);
        double[] rest = of(left);
        Column status = first("status");
        IntPredicate full = row -> columns.words.means("status", sample.get(row).cell(status.place), "filled");
        long filledWithAllLeft = count(row -> full.test(row) && rest[row] > 0 && rest[row] == done[row]);
        if (whole.filled == 0 && !left.bound && filledWithAllLeft > 0) {
            read("orderQty", left, "a filled order has nothing left");
        } else if (whole.filled == 0 && filled.filled > 0 && left.filled == 0) {
            Column size = find(
                    numeric(), one -> one.isNamed("order" + QUANTITY) && count(row -> of(one)[row] < done[row]) == 0);
            if (size != null && count(row -> of(size)[row] == done[row]) > 0) {
                read("orderQty", size, "it is never less than " + filled.name);
            }
        } else if (filled.filled == 0 && status.filled > 0 && count(row -> rest[row] > 0 && rest[row] < all[row]) > 0) {
            Column part = find(
                    numeric(), one -> count(row -> rest[row] > 0 && !isNear(of(one)[row] + rest[row], all[row])) == 0);
            if (part != null) {
                read("cumQty", part, "with " + left.name + " it makes " + whole.name);
            }
        } else if (status.filled > 0 && !columns.has("type", "execId") && !filled.bound && !whole.bound) {
            boolean over = 2 * count(row -> all[row] > 0 && done[row] > 1.001 * all[row]) > count(row -> done[row] > 0);
            contradiction = over ? filled.name + " is more than " + whole.name + ", the order's size" : contradiction;
        }
    }

    private void read(String field, Column column, String because) {
        columns.move(column, field);
        remarks.add(column.name + " was read as " + field + ", as " + because);
    }

    private boolean isFactor(Column one, Column other) {
        return matchesAny(numeric(), sum -> products(of(one), of(other), of(sum)) > 0);
    }

    /** One row is enough for a column with a usual name. */
    private boolean fits(Column factor, Column other, Column sum, String usual, int rows) {
        return products(of(factor), of(other), of(sum)) >= (factor.isNamed(usual) ? 1 : rows);
    }

    /** In how many rows the product holds; 0 if it fails in over a tenth, or only ever multiplies by about 1. */
    private long products(double[] one, double[] other, double[] sum) {
        IntPredicate given = row -> one[row] * other[row] * sum[row] > 0;
        long fitting = count(row -> given.test(row) && isNear(one[row] * other[row], sum[row]));
        boolean telling = count(row -> given.test(row) && !isNear(one[row], 1) && !isNear(other[row], 1)) > 0;
        return telling && 10 * fitting >= 9 * count(given) ? fitting : 0;
    }

    /** The rows in which the amount differs from the product by more than fees, and by a ratio that few other rows share. */
    private long unexplained(double[] sum, Column one, Column other, double tolerance) {
        double[] ratios = new double[sum.length];
        Arrays.setAll(ratios, row -> sum[row] / (of(one)[row] * of(other)[row]));
        IntPredicate far = row -> Math.abs(sum[row] - sum[row] / ratios[row]) > 25 + 0.03 * sum[row];
        IntPredicate rare =
                row -> 4 * count(rival -> Math.abs(ratios[rival] / ratios[row] - 1) <= tolerance) < sum.length + 3;
        return count(row -> ratios[row] > 0 && Double.isFinite(ratios[row]) && far.test(row) && rare.test(row));
    }

    /** Prices and amounts are each rounded as they are written. */
    private static boolean isNear(double one, double other) {
        return Math.abs(one - other) <= other / 1000 + (other > 1 ? 0.01 : 0);
    }

    private long count(IntPredicate rows) {
        return IntStream.range(0, sample.size()).filter(rows).count();
    }

    private List<Column> numeric() {
        return select(columns.free(), one -> one.place < 100 && count(row -> of(one)[row] > 0) > 0);
    }

    /** Without their signs; 0 where there is no number. */
    private double[] of(Column column) {
        DoubleStream values = sample.stream().mapToDouble(row -> in(row, column));
        return amounts.computeIfAbsent(column, unused -> values.toArray());
    }

    private double in(Row row, Column column) {
        RowFields units = new RowFields();
        Stream.of("symbol", "currency").forEach(field -> units.set(field, row.cell(first(field).place)));
        try {
            return Math.abs(
                    numbers.parse("price", row.cell(column.place), units).doubleValue());
        } catch (BadEventException noNumber) {
            return 0;
        }
    }

    private Column first(String... fields) {
        return columns.of(fields).stream().findFirst().orElse(NONE);
    }
}
