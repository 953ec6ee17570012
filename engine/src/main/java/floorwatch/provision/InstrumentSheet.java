package floorwatch.provision;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import floorwatch.event.WrittenNumbers;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The users' own sheet of instruments. A row gives a symbol's terms, or those of every future of a product. Immutable once read. */
public final class InstrumentSheet {
    static final Set<String> NAMES = Set.of("instruments", "instrument");
    private static final Map<String, Field> TERMS = new TreeMap<>(Map.of(
            "kind", Field.INSTRUMENT_KIND,
            "currency", Field.CURRENCY,
            "country", Field.COUNTRY,
            "family", Field.FAMILY,
            "algorithm", Field.ALGORITHM,
            "nms", Field.NMS,
            "closes", Field.CLOSES));
    private static final Map<String, Field> NUMBERS = new TreeMap<>(Map.of(
            "multiplier",
            Field.MULTIPLIER,
            "priceunit",
            Field.PRICE_UNIT,
            "tick",
            Field.TICK_SIZE,
            "roundlot",
            Field.ROUND_LOT));
    static final Map<String, String> COLUMNS = Sheet.columns(
            "symbol symbols ticker tickersymbol instrument contract",
            "root underlying product",
            "kind type assetclass assettype securitytype sectype instrumenttype",
            "currency ccy curr currencycode",
            "multiplier contractsize contractmultiplier pointvalue",
            "priceunit",
            "tick ticksize mintick minimumtick",
            "roundlot",
            "country countrycode",
            "family",
            "algorithm",
            "nms",
            "closes close",
            "from effective effectivedate effectivefrom start startdate validfrom since",
            "until to through end enddate validto validuntil effectiveto effectiveuntil");
    private static final Map<String, String> KINDS = Sheet.columns(
            "stock stocks equity equities share shares stk cs commonstock etf adr",
            "option options opt",
            "future futures fut",
            "bond bonds",
            "fx forex");

    /** A row's dates are UTC's, so that they are the same for every market and for whoever deals out the events. */
    private record Row(
            RowScope scope, Event terms, @Nullable String root) {
        boolean holdsAt(long time) {
            return scope.begins(ZoneOffset.UTC) <= time && time < scope.ends(ZoneOffset.UTC);
        }
    }

    private final Map<String, List<Row>> bySymbol = new LinkedHashMap<>();
    private final Set<Long> edges = new TreeSet<>();
    private boolean hasRoots;

    InstrumentSheet() {}

    /** Null if the sheet gives none. */
    public @Nullable String rootOf(String symbol, long time) {
        Row row = hasRoots ? row(symbol, time) : null;
        return row == null ? null : row.root;
    }

    /** The row in force as an {@code instrument} event, or null. */
    public @Nullable Event terms(String symbol, long time) {
        Row row = bySymbol.isEmpty() ? null : row(symbol, time);
        return row == null ? null : row.terms;
    }

    /** The moments at which its rows begin or end. */
    Set<Long> edges() {
        return edges;
    }

    /** What the rows mean, free of how their file was saved. */
    void describe(StringBuilder canonical) {
        bySymbol.values().stream()
                .flatMap(List::stream)
                .forEach(row -> row.scope.describe(canonical.append(row.terms).append(row.root)));
    }

    private @Nullable Row row(String symbol, long time) {
        Row own = latest(symbol, time);
        if (own != null) {
            return own;
        }
        Symbol spelled = Symbol.read(symbol);
        Row product = spelled.root().equals(symbol) ? null : latest(spelled.root(), time);
        return product != null
                        && spelled.kind() != null
                        && spelled.kind().equals(product.terms.get(Field.INSTRUMENT_KIND))
                ? product
                : null;
    }

    /** Of the rows in force, the one that begins last, and of those the one that was read last. */
    private @Nullable Row latest(String symbol, long time) {
        Row latest = null;
        for (Row row : bySymbol.getOrDefault(symbol.toUpperCase(Locale.ROOT), List.of())) {
            if (row.holdsAt(time)
                    && (latest == null || row.scope.begins(ZoneOffset.UTC) >= latest.scope.begins(ZoneOffset.UTC))) {
                latest = row;
            }
        }
        return latest;
    }

    /** Throws {@link BadEventException}. */
    void add(Sheet.Row line) {
        String symbol = line.cell("symbol");
        if (symbol == null) {
            throw new BadEventException("symbol is empty");
        }
        line.refuseExtraCells();
        EventDraft draft = EventDraft.of(EventType.INSTRUMENT, Times.at(0, ZoneOffset.UTC))
                .put(Field.SYMBOL, symbol.toUpperCase(Locale.ROOT));
        TERMS.forEach((column, field) -> draft.put(field, word(field, line.cell(column))));
        NUMBERS.forEach((column, field) -> {
            String cell = line.cell(column);
            draft.put(field, cell == null ? null : WrittenNumbers.parse(column, cell, line.point()));
        });
        RowScope scope = new RowScope(null, null, null, null, line.date("from"), line.date("until"));
        Row row = new Row(scope, draft.build(), line.cell("root"));
        bySymbol.computeIfAbsent(symbol.toUpperCase(Locale.ROOT), unused -> new ArrayList<>(1))
                .add(row);
        edges.add(scope.begins(ZoneOffset.UTC));
        edges.add(scope.ends(ZoneOffset.UTC));
        hasRoots |= row.root != null;
    }

    private static @Nullable String word(Field field, @Nullable String cell) {
        if (cell != null && field == Field.COUNTRY && !cell.matches("[A-Za-z]{2}")) {
            throw BadEventException.of("country", cell, "must be two letters, such as US or DE");
        }
        if (cell != null && field == Field.CURRENCY && !cell.matches("[A-Za-z0-9]{2,10}")) {
            throw BadEventException.of("currency", cell, "must be a code such as USD, or GBp for pence");
        }
        return cell != null && field == Field.INSTRUMENT_KIND ? KINDS.getOrDefault(Sheet.bare(cell), cell) : cell;
    }
}
