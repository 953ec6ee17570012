package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the rows that are no trading: those that a mapping leaves out, totals, cash and notes. */
final class RowFilter {
    static final String CASH = "cash, dividends and other entries";
    static final String TOTALS = "totals and notes";
    static final String BY_MAPPING = "left out by a mapping or a layout";

    private static final Pattern TOTAL = Pattern.compile("(?i)(\\w+ )?(sub-? ?)?(totals?|sum|summary)\\b.*");

    private final Columns columns;
    private final String[] times;
    private final List<Predicate<Row>> leftOut = new ArrayList<>();

    RowFilter(Columns columns, Mapping mapping) {
        this.columns = columns;
        this.times = select(Synonyms.TIMES, columns.byField::containsKey).toArray(String[]::new);
        mapping.about(columns.table.header).forEach(part -> part.filters.forEach(this::add));
    }

    boolean isLeftOut(Row row) {
        return matchesAny(leftOut, test -> test.test(row));
    }

    /** What the row is, if it is no trading; otherwise empty. */
    String whatElse(Row row, RowFields fields) {
        CellWords words = columns.words;
        boolean typed = words.knows("type", fields.get("type"));
        boolean sided = words.knows("side", fields.get("side"));
        if (!fields.hasAmount(times) && (isTotal(row) || (!sided && row.filled().size() <= 2))) {
            return TOTALS;
        } else if ((!typed && words.knows("cash", fields.get("type")))
                || (!sided && words.knows("cash", fields.get("side")))) {
            return CASH;
        } else if (sided || (typed && columns.byField.containsKey("type")) || fields.has("orderId", "taker", "maker")) {
            return "";
        }
        boolean traded = matchesAny(fields.has("side") ? Numbers.PRICES : List.of(), fields::hasAmount);
        traded |= matchesAny(Synonyms.QUANTITIES, fields::hasAmount) || fields.has("id", "execId");
        if (!traded && row.cells().size() >= columns.table.columns.size()) {
            return isTotal(row) ? TOTALS : CASH;
        }
        boolean sideless = !fields.has("side") && columns.has("side");
        return sideless && matchesAny(row.cells(), cell -> words.knows("cash", cell)) ? CASH : "";
    }

    private void add(Directives.Filter filter) {
        int column = columns.table.header.indexOf(filter.column());
        if (column >= 0) {
            Set<String> held = columns.table.columns.get(column).words;
            List<Pattern> found = select(filter.values(), value -> held.stream().anyMatch(value.asMatchPredicate()));
            List<Pattern> values =
                    filter.verb().equals("prefer") ? found.stream().limit(1).toList() : filter.values();
            Predicate<Row> listed = row ->
                    matchesAny(values, value -> value.matcher(row.cell(column)).matches());
            leftOut.add(filter.verb().equals("skip") ? listed : listed.negate());
        }
    }

    private static boolean isTotal(Row row) {
        return row.cells().stream().anyMatch(TOTAL.asMatchPredicate());
    }
}
