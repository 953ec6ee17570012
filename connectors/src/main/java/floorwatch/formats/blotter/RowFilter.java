package floorwatch.formats.blotter;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the rows that are no trading: those that a mapping leaves out, totals, cash and notes. */
final class RowFilter {
    static final String CASH = "cash, dividends and other entries";
    static final String TOTALS = "totals and notes";
    static final String BY_MAPPING = "left out by a mapping or a layout";

    private static final Pattern TOTAL = Pattern.compile("(?i)(\\w+ )?(sub-? ?)?(totals?|sum|summary)\\b.*");

    private final Table table;
    private final Columns columns;
    private final List<Predicate<Row>> leftOut = new ArrayList<>();

    RowFilter(Columns columns, Mapping mapping) {
        this.table = columns.table;
        this.columns = columns;
        for (Directives part : mapping.about(table.header)) {
            for (Directives.Filter filter : part.filters) {
                int column = table.header.indexOf(filter.column());
                if (column >= 0) {
                    List<Pattern> values =
                            filter.verb().equals("prefer") ? firstHeld(filter.values(), column) : filter.values();
                    Predicate<Row> listed = row -> values.stream()
                            .anyMatch(value -> value.matcher(row.cell(column)).matches());
                    leftOut.add(filter.verb().equals("skip") ? listed : listed.negate());
                }
            }
        }
    }

    boolean isLeftOut(Row row) {
        return !leftOut.isEmpty() && leftOut.stream().anyMatch(test -> test.test(row));
    }

    /** What the row is, if it is no trading. */
    @Nullable
    String whatElse(Row row, Map<String, String> fields) {
        Words words = columns.words;
        String type = words.meaning("type", fields.get("type"));
        boolean sided = !words.meaning("side", fields.get("side")).isEmpty();
        boolean dated = false;
        for (String time : Synonyms.TIMES) {
            dated |= columns.byField.containsKey(time)
                    && fields.containsKey(time)
                    && !Tables.hasNoDigit(fields.get(time));
        }
        if (!dated && (isTotal(row) || (!sided && row.filled().size() <= 2))) {
            return TOTALS;
        }
        if ((type.isEmpty() && isCash(fields.get("type"))) || (!sided && isCash(fields.get("side")))) {
            return CASH;
        }
        if (sided || (!type.isEmpty() && columns.byField.containsKey("type"))) {
            return null;
        }
        if (fields.containsKey("orderId") || fields.containsKey("taker") || fields.containsKey("maker")) {
            return null;
        }
        boolean sized = Synonyms.QUANTITIES.stream().map(fields::get).anyMatch(Amounts::isMoreThanNothing);
        boolean priced = Numbers.PRICES.stream().map(fields::get).anyMatch(Amounts::isMoreThanNothing);
        boolean whole = row.cells().size() >= table.header.names().size();
        if (whole
                && !sized
                && !(priced && fields.containsKey("side"))
                && !fields.containsKey("id")
                && !fields.containsKey("execId")) {
            return isTotal(row) ? TOTALS : CASH;
        }
        return columns.has("side")
                        && !fields.containsKey("side")
                        && row.cells().stream().anyMatch(this::isCash)
                ? CASH
                : null;
    }

    private boolean isCash(@Nullable String cell) {
        return !columns.words.meaning("cash", cell).isEmpty();
    }

    private List<Pattern> firstHeld(List<Pattern> values, int column) {
        return values.stream()
                .filter(value -> columns.held(column).stream().anyMatch(value.asMatchPredicate()))
                .limit(1)
                .toList();
    }

    private static boolean isTotal(Row row) {
        return row.cells().stream().anyMatch(TOTAL.asMatchPredicate());
    }
}
