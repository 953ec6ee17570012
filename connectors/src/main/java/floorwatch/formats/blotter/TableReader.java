package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.formats.blotter.RowTimes.Precision;
import floorwatch.formats.blotter.RowTimes.Stamp;
import floorwatch.formats.source.Source;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads one table twice: to learn what only the whole of it shows, and then for its entries. */
final class TableReader {
    static final String HEADINGS = "headers and titles";
    static final String EMPTY = "empty rows";
    static final String OTHER_TABLES = "rows of tables that hold no trading";

    private static final String OTHER_TITLE =
            "(?i)(?!.*(trade|order|fill|exec|transaction|activity|closed)).*\\b(positions?|holdings|balances?|dividends?|transfers?|cash|summary|profits?)\\b.*";
    private static final String OWNER =
            ".*(user|trader|login|portfolio|client|customer|owner|desk|book|fund|acc|name).*";

    final RowTable table;
    final Columns columns;
    final Dates dates;
    final Set<String> remarks;
    final @Nullable String layout;
    final String contradiction;
    final RowTypes types;
    final RowTimes timestamps;
    final Cells cells;
    final Amounts amounts;
    final char separator;
    final List<String> fieldsByType;
    /** The name under which rules see each column that is an attribute. */
    final Map<Column, String> attributes = new LinkedHashMap<>();
    /** The fields without which the table holds no trading. */
    final List<String> lacking = new ArrayList<>();

    /** Keeps made-up ids apart from those of other files and sheets. */
    String idPrefix = "row";
    /** Whether its file has a table of fills. */
    boolean fillsAreListed;

    private final RowFilter filter;
    private final TimeOrder order;
    private final FilledColumn filled = new FilledColumn();
    private Stamp last = new Stamp(0, ZoneOffset.UTC, Precision.DAY);

    TableReader(Columns columns, Dates dates, BlotterFile file, boolean oneOfSeveral) {
        this.table = columns.table;
        this.columns = columns;
        this.dates = dates;
        this.remarks = file.remarks;
        this.layout = file.mapping.layout(table.header).map(part -> part.origin).orElse(null);
        this.separator = file.tables.separator;
        AmountChecks arithmetic = new AmountChecks(columns, separator, remarks);
        Dates anyOrder = new Dates(dates.order().isEmpty() ? "month-first" : dates.order(), new HashSet<>());
        arithmetic.settleTimes(new RowTimes(columns, anyOrder, new FileClock(new HashSet<>())));
        this.contradiction = arithmetic.settle();
        this.types = new RowTypes(columns, remarks);
        this.timestamps = new RowTimes(columns, dates, file.clock);
        this.cells = new Cells(columns, new Numbers(columns, separator, remarks), new RowSymbols(timestamps));
        this.amounts = new Amounts(columns, remarks);
        this.filter = new RowFilter(columns, file.mapping);
        this.order = new TimeOrder(columns.has("source") && columns.has("seq"));
        this.fieldsByType = select(columns.byField.keySet(), field -> field.contains(" for "));
        fieldsByType.addAll(select(columns.constants.map().keySet(), field -> field.contains(" for ")));
        columns.attributes().forEach(column -> attributes.put(column, table.header.attribute(column)));
        findLacking(oneOfSeveral);
    }

    /** What its rows are taken for, as a sentence. */
    String description() {
        return lacking.isEmpty() ? types.description() : "It is skipped, as it has no " + lacking.get(0) + ".";
    }

    /** Says what has been assumed of its columns. */
    void remark() {
        if (lacking.isEmpty()) {
            Optional.ofNullable(layout).ifPresent(name -> remarks.add("read with the shipped layout `" + name + "`"));
            for (Column column : select(columns.notUnderstood, columns.free()::contains)) {
                remarks.add("the column " + column.name + " holds no word that is known, so it is only an attribute");
            }
        } else if (table.dataRows > 0) {
            String title = table.title.isEmpty() ? "" : " (" + table.title + ")";
            remarks.add("the table at line " + table.line + title + " was skipped, as it has no " + lacking.get(0));
        }
    }

    /** The warning for rows with no owner. A column could be one if most rows name something in it that is no amount or time. */
    String unwatched(long events) {
        List<Column> naming = select(columns.free(), column -> 2 * column.filled > table.dataRows);
        naming.removeIf(column -> !column.holdsOnly("(?!.*\\d[.,:/-]\\d\\d?(\\D|$)|[-+($]|0$).{1,64}"));
        naming.sort(Comparator.comparing(column -> !column.isNamed(OWNER)));
        String names = Source.some(naming.stream().map(column -> column.name).toList(), 5);
        return "NOT WATCHED FOR ABUSE: " + events + " orders and fills in " + table.origin
                + " have no account or member. "
                + (names.isEmpty() ? "" : "The account could be in " + names + ": name its column with --mapping. ")
                + "If all are one trader's, say account = \"NAME\" with --mapping.";
    }

    void survey(Row row) {
        if (row.kind() != Row.Kind.DATA || !lacking.isEmpty() || filter.isLeftOut(row)) {
            return;
        }
        try {
            RowFields fields = cells.fields(row);
            Stamp stamp = timestamps.of(fields, "time", "fillTime", "orderTime", "updateTime", "cancelTime");
            order.see(stamp, fields.get("orderId", "id"), columns.words.meaning("type", fields.get("type")));
        } catch (BadEventException toldWhenItsTurnComes) {
            return;
        }
        if (columns.byField.containsKey("filledQty")) {
            entriesOf(row).forEach(filled::see);
        }
    }

    void surveyed() {
        order.settle(remarks);
        filled.orders.clear();
        cells.rewind();
    }

    /** Gives the row's entries, ready to be sorted. The number is its table's among those of all the files. */
    void read(Row row, int number, boolean amongOthers, Consumer<RowEntry> taker) {
        for (RowEntry entry : entriesOf(row)) {
            filled.settle(entry);
            last = order.timed ? entry.stamp : new Stamp(entry.nanos(), entry.stamp.offset(), Precision.DAY);
            entry.stamp = last;
            entry.table = number;
            entry.key = order.keyOf(entry, amongOthers);
            taker.accept(entry);
        }
    }

    private List<RowEntry> entriesOf(Row row) {
        try {
            if (row.kind() == Row.Kind.BROKEN) {
                throw new BadEventException(row.cell(1));
            }
            String skipped = filter.isLeftOut(row) ? RowFilter.BY_MAPPING : lacking.isEmpty() ? "" : OTHER_TABLES;
            skipped = row.kind() == Row.Kind.DATA ? skipped : row.kind() == Row.Kind.EMPTY ? EMPTY : HEADINGS;
            RowFields fields = skipped.isEmpty() ? cells.fields(row) : new RowFields();
            skipped = skipped.isEmpty() ? filter.whatElse(row, fields) : skipped;
            if (!skipped.isEmpty()) {
                return noEvent(RowEntry.Step.SKIPPED, row, skipped);
            }
            cells.check(row);
            RowTypes.Kind kind = types.of(row, fields);
            return switch (kind.type()) {
                case "skip" -> noEvent(RowEntry.Step.SKIPPED, row, "requests and reports that change nothing");
                case "void" -> noEvent(RowEntry.Step.SKIPPED, row, "trades that were cancelled");
                default -> new RowEntries(this, row).of(kind, fields);
            };
        } catch (BadEventException e) {
            return noEvent(RowEntry.Step.BAD, row, e.reason());
        }
    }

    private List<RowEntry> noEvent(RowEntry.Step step, Row row, String reason) {
        return List.of(new RowEntry(step, row, last, new RowFields().set("reason", reason)));
    }

    /** A table of buys and sells is read whatever it lacks, unless it is the only one, so that its rows are not lost unseen. */
    private void findLacking(boolean oneOfSeveral) {
        List<String> sides = select(columns.held("side"), word -> !word.matches("(?i)long|short"));
        boolean events = !columns.meanings("type", "type").isEmpty() || columns.constants.has("type");
        boolean unplaced = !events || (oneOfSeveral && !columns.names("member", "market"));
        BiConsumer<String, Boolean> lacks = (field, absent) -> lacking.addAll(absent ? List.of(field) : List.of());
        if (!oneOfSeveral || !matchesAny(sides, word -> columns.words.knows("side", word))) {
            lacks.accept("time", !matchesAny(Synonyms.TIMES, columns::names));
            lacks.accept("side", oneOfSeveral && table.title.matches(OTHER_TITLE));
            lacks.accept("symbol", unplaced && !columns.names("symbol", "underlying"));
            lacks.accept(
                    "qty", !events && !columns.names("status") && !matchesAny(Synonyms.QUANTITIES, columns::names));
            lacks.accept("a round trip's exitTime", columns.names("exitPrice") && !columns.names("exitTime"));
        }
    }
}
