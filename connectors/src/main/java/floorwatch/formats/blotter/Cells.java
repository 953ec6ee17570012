package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;
import static org.apache.commons.collections4.ListUtils.selectRejected;

import floorwatch.event.BadEventException;
import floorwatch.event.EventType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes a row's cells as fields, and reads their words, numbers and symbols. */
final class Cells {
    private static final Set<String> NOTHING =
            Set.of("-", "--", "---", "~", "N/A", "n/a", "NA", "null", "NULL", "None", "NaN");
    private static final List<String> CHOICES = List.of("side", "tif", "capacity", "liquidity", "putCall");
    private static final Pattern AT_MARKET = Pattern.compile("(?i)@?(mkt|market)");

    private final Columns columns;
    private final CellWords words;
    private final Numbers numbers;
    private final RowSymbols symbols;
    private final Map<Column, String> above = new HashMap<>();
    private final Set<String> mayHoldNothing = new HashSet<>(Numbers.FIELDS);
    private final String headerCurrency;

    Cells(Columns columns, Numbers numbers, RowSymbols symbols) {
        this.columns = columns;
        this.words = columns.words;
        this.numbers = numbers;
        this.symbols = symbols;
        mayHoldNothing.addAll(Synonyms.READERS_OWN);
        mayHoldNothing.addAll(List.of("time", "date", "execId", "orderId", "side", "expiry", "putCall", "tif"));
        mayHoldNothing.removeAll(List.of("price", "limitPrice"));
        List<Column> prices = columns.of(Numbers.PRICES.toArray(String[]::new));
        Column priced = find(prices, column -> column.name.matches(".*\\([A-Z]{2}[A-Zp]\\)"));
        this.headerCurrency = priced == null ? "" : priced.name.replaceFirst(".*\\((...)\\)", "$1");
    }

    /** Whether the cells hold words and no number, as a column of flags named Limit or Filled does. */
    static boolean areWords(List<String> cells) {
        boolean any = !NOTHING.containsAll(selectRejected(cells, AT_MARKET.asMatchPredicate()::test));
        return any && matchesAll(cells, Tables::hasNoDigit);
    }

    /** The text of each field that the row has. Rows must be given in the file's order. */
    RowFields fields(Row row) {
        RowFields fields = new RowFields();
        columns.byField.forEach((field, places) -> places.forEach(column -> {
            String cell = row.cell(column.place);
            if (column.roles.contains("carry")) {
                cell = above.merge(column, cell, (earlier, own) -> own.isEmpty() ? earlier : own);
            }
            String earlier = fields.get(field);
            boolean better = earlier.isEmpty() || (field.equals("type") && !isType(earlier) && isType(cell));
            boolean none = cell.length() < 5 && NOTHING.contains(cell) && mayHoldNothing.contains(field);
            if (better && !cell.isEmpty() && !none) {
                fields.map().put(field, words.mapped(field, cell));
            }
        }));
        columns.constants.map().forEach(fields::setIfAbsent);
        fields.setIfAbsent("currency", headerCurrency);
        return fields;
    }

    /** The next row is the table's first again. */
    void rewind() {
        above.clear();
    }

    /** Throws {@link BadEventException} if the row does not fit its header. */
    void check(Row row) {
        if (row.cells().stream().skip(columns.table.columns.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadEventException(
                    "the row has more cells than the header; put quotes round a value that holds the delimiter");
        }
        columns.byField.forEach((field, places) -> {
            Column first = places.get(0);
            boolean open = !first.bound && !row.cell(first.place).isEmpty();
            for (int next = 1; open && next < places.size(); next++) {
                String cell = row.cell(places.get(next).place);
                boolean rival = !field.equals("type") || first.name.equals(places.get(next).name);
                if (rival && !cell.isEmpty() && !cell.equals(row.cell(first.place))) {
                    throw BadEventException.of(field, cell, "stands in two columns; name the right one with --mapping");
                }
            }
        });
    }

    /** Puts plain words and numbers in place of the written ones. Throws {@link BadEventException}. */
    void read(RowFields fields, EventType type) {
        // A cell such as BUY - LIMIT gives both.
        fields.setIfAbsent(
                "orderType", type == EventType.EXECUTION ? "" : words.meaning("orderType", fields.get("side")));
        for (String field : CHOICES) {
            String meaning = fields.has(field) ? words.meaning(field, fields.get(field)) : "";
            fields.set(field, meaning.isEmpty() ? fields.get(field) : meaning);
        }
        fields.set("assetClass", words.meaning("assetClass", fields.get("assetClass")));
        if (fields.get("side").startsWith("short")) {
            fields.set("short", "true").set(fields.get("side"), "true").set("side", "sell");
        }
        boolean trading = RowEntry.TRADING.contains(type);
        for (String field : select(fields.map().keySet(), Numbers.FIELDS::contains)) {
            String cell = fields.get(field);
            boolean ofOrder = trading && (field.equals("price") || field.equals("limitPrice"));
            if (ofOrder && AT_MARKET.matcher(cell).matches()) {
                fields.set(field, "").setIfAbsent("orderType", "market");
            } else {
                boolean none = NOTHING.contains(cell) && !needsLimit(cell, fields, type);
                fields.set(field, none ? "" : number(fields, field, type));
            }
        }
        String symbol = trading && fields.has("strike") ? fields.get("symbol", "underlying") : fields.get("symbol");
        fields.set("symbol", symbol.isEmpty() ? "" : trading ? symbols.of(symbol, fields) : symbols.respelled(symbol));
    }

    /** Without its price an order would pass for a market order, so only a dash beside a status may stand for none. */
    private boolean needsLimit(String price, RowFields fields, EventType type) {
        boolean unpriced = words.meaning("orderType", fields.get("orderType")).matches("market.*|stop");
        boolean dash = fields.has("status") && Synonyms.bare(price).isEmpty();
        return (type == EventType.ORDER || type == EventType.REPLACE) && !unpriced && !dash;
    }

    /** A cell that is no number refuses the row only if the event rests on it. */
    private String number(RowFields fields, String field, EventType type) {
        try {
            return numbers.rounded(field, fields).toPlainString();
        } catch (BadEventException e) {
            boolean amount =
                    Synonyms.QUANTITIES.contains(field) || (Numbers.PRICES.contains(field) && type != EventType.CANCEL);
            boolean own = matchesAny(type.fields(), one -> one.label().equals(field));
            if (own
                    || (amount && RowEntry.TRADING.contains(type))
                    || (field.equals("strike") && fields.has("putCall"))) {
                throw e;
            }
            return "";
        }
    }

    private boolean isType(String word) {
        return words.knows("type", word) || words.knows("cash", word);
    }
}
