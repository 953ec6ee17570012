package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.EventType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a row's cells as fields, and reads their words, numbers and symbols. */
final class Cells {
    private static final Set<String> NOTHING =
            Set.of("-", "--", "---", "~", "N/A", "n/a", "NA", "null", "NULL", "None", "NaN");
    private static final List<String> CHOICES = List.of("side", "tif", "capacity", "liquidity", "putCall");
    private static final Pattern AT_MARKET = Pattern.compile("(?i)@?(mkt|market)");
    private static final Pattern CURRENCY_IN_HEADER = Pattern.compile(".*\\(([A-Z]{2}[A-Zp])\\)");

    private final Table table;
    private final Columns columns;
    private final Numbers numbers;
    private final Symbols symbols;
    private final Map<Integer, String> above = new HashMap<>();
    private final Set<String> mayHoldNothing = new HashSet<>(Numbers.FIELDS);
    private final @Nullable String headerCurrency;

    Cells(Columns columns, Numbers numbers, Symbols symbols) {
        this.table = columns.table;
        this.columns = columns;
        this.numbers = numbers;
        this.symbols = symbols;
        mayHoldNothing.addAll(Synonyms.TIMES);
        mayHoldNothing.addAll(Synonyms.READERS_OWN);
        mayHoldNothing.addAll(List.of("execId", "orderId", "side", "expiry", "putCall", "tif"));
        mayHoldNothing.removeAll(List.of("price", "limitPrice"));
        this.headerCurrency = Numbers.PRICES.stream()
                .flatMap(field -> columns.byField.getOrDefault(field, List.of()).stream())
                .map(column -> CURRENCY_IN_HEADER.matcher(table.header.names().get(column)))
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .findFirst()
                .orElse(null);
    }

    /** Whether the cells hold words and no number, as a column of flags named Limit or Filled does. */
    static boolean areWords(Set<String> cells) {
        return cells.stream().noneMatch(cell -> cell.chars().anyMatch(Character::isDigit))
                && cells.stream()
                        .anyMatch(cell -> !NOTHING.contains(cell)
                                && !AT_MARKET.matcher(cell).matches());
    }

    /** The text of each field that the row has. Rows must be given in the file's order. */
    Map<String, String> fields(Row row) {
        Map<String, String> fields = new LinkedHashMap<>();
        columns.byField.forEach((field, places) -> {
            for (int column : places) {
                String cell = columns.carried.contains(column) ? carried(row, column) : row.cell(column);
                if (!cell.isEmpty() && !(mayHoldNothing.contains(field) && NOTHING.contains(cell))) {
                    String earlier = fields.get(field);
                    if (earlier == null || (field.equals("type") && isUnknownType(earlier) && !isUnknownType(cell))) {
                        fields.put(field, columns.words.mapped(field, cell));
                    }
                }
            }
        });
        columns.constants.forEach(fields::putIfAbsent);
        if (headerCurrency != null) {
            fields.putIfAbsent("currency", headerCurrency);
        }
        return fields;
    }

    /** The next row is the table's first again. */
    void rewind() {
        above.clear();
    }

    /** Throws {@link BadEventException} if the row does not fit its header. */
    void check(Row row) {
        List<String> names = table.header.names();
        for (int column = names.size(); column < row.cells().size(); column++) {
            if (!row.cell(column).isEmpty()) {
                throw new BadEventException(
                        "the row has more cells than the header; put quotes round a value that holds the delimiter");
            }
        }
        columns.byField.forEach((field, places) -> {
            int first = places.get(0);
            for (int other : places) {
                if (other != first
                        && !row.cell(first).isEmpty()
                        && !row.cell(other).isEmpty()
                        && !row.cell(other).equals(row.cell(first))
                        && !columns.isBound(first)
                        && (!field.equals("type") || names.get(first).equals(names.get(other)))) {
                    throw BadEventException.of(
                            field, row.cell(other), "stands in two columns; name the right one with --mapping");
                }
            }
        });
    }

    /** Puts plain words and numbers in place of the written ones. Throws {@link BadEventException}. */
    void read(Map<String, String> fields, EventType type) {
        // A cell such as BUY - LIMIT gives both.
        String orderType = columns.words.meaning("orderType", fields.get("side"));
        if (!orderType.isEmpty() && type != EventType.EXECUTION) {
            fields.putIfAbsent("orderType", orderType);
        }
        for (String field : CHOICES) {
            fields.computeIfPresent(field, (unused, word) -> meaningOr(field, word));
        }
        fields.computeIfPresent("assetClass", (field, word) -> columns.words.meaning(field, word));
        String side = fields.getOrDefault("side", "");
        if (side.startsWith("short")) {
            fields.put("side", "sell");
            fields.put("short", "true");
            fields.put(side, "true");
        }
        boolean trading = Entry.TRADING.contains(type);
        for (String field : List.copyOf(fields.keySet())) {
            String cell = requireNonNull(fields.get(field));
            if (trading
                    && (field.equals("price") || field.equals("limitPrice"))
                    && AT_MARKET.matcher(cell).matches()) {
                fields.remove(field);
                fields.putIfAbsent("orderType", "market");
            } else if (Numbers.FIELDS.contains(field) && NOTHING.contains(cell) && !mustBeALimit(cell, fields, type)) {
                fields.remove(field);
            } else if (Numbers.FIELDS.contains(field)) {
                readNumber(fields, field, cell, type);
            }
        }
        String symbol = fields.getOrDefault(
                "symbol", trading && fields.containsKey("strike") ? fields.get("underlying") : null);
        if (symbol != null) {
            fields.put("symbol", trading ? symbols.of(symbol, fields) : symbols.respelled(symbol));
        }
    }

    /** Without its price an order would pass for a market order, so only a dash beside a status may stand for none. */
    private boolean mustBeALimit(String price, Map<String, String> fields, EventType type) {
        return (type == EventType.ORDER || type == EventType.REPLACE)
                && !columns.words.meaning("orderType", fields.get("orderType")).matches("market.*|stop")
                && !(fields.containsKey("status") && Synonyms.bare(price).isEmpty());
    }

    /** A cell that is no number refuses the row only if the event rests on it. */
    private void readNumber(Map<String, String> fields, String field, String cell, EventType type) {
        try {
            fields.put(field, numbers.rounded(field, cell, fields).toPlainString());
        } catch (BadEventException e) {
            boolean sizeOrPrice =
                    Synonyms.QUANTITIES.contains(field) || (Numbers.PRICES.contains(field) && type != EventType.CANCEL);
            if ((sizeOrPrice && Entry.TRADING.contains(type))
                    || (field.equals("strike") && fields.containsKey("putCall"))
                    || type.fields().stream().anyMatch(own -> own.label().equals(field))) {
                throw e;
            }
            fields.remove(field);
        }
    }

    private boolean isUnknownType(String word) {
        return columns.words.meaning("type", word).isEmpty()
                && columns.words.meaning("cash", word).isEmpty();
    }

    private String meaningOr(String field, String word) {
        String meaning = columns.words.meaning(field, word);
        return meaning.isEmpty() ? word : meaning;
    }

    private String carried(Row row, int column) {
        if (!row.cell(column).isEmpty()) {
            above.put(column, row.cell(column));
        }
        return above.getOrDefault(column, "");
    }
}
