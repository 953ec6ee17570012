package floorwatch.formats.blotter;

import floorwatch.event.BadEventException;
import floorwatch.formats.source.Source;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one table twice: to learn what only the whole of it shows, and then for its entries. */
final class TableReader {
    static final String HEADINGS = "headers and titles";
    static final String EMPTY = "empty rows";
    static final String OTHER_TABLES = "rows of tables that hold no trading";

    private static final Pattern OTHER_TITLE = Pattern.compile(
            "(?i)(?!.*(trade|order|fill|exec|transaction|activity|closed)).*\\b(positions?|holdings|balances?|dividends?|transfers?|cash|summary|profits?)\\b.*");
    private static final Pattern OF_AN_OWNER = Pattern.compile(
            ".*(user|trader|login|portfolio|client|customer|owner|desk|book|fund|acc|name|konto|depot).*");

    /**
     * What a table cannot know of the run that it is in.
     *
     * @param idPrefix keeps made-up ids apart from those of other files and sheets
     * @param fillsAreListed whether its file has a table of fills
     */
    record Setting(int number, String idPrefix, boolean fillsAreListed, boolean amongOthers) {}

    final Table table;
    final Columns columns;
    final RowTypes types;
    final Dates dates;
    final char separator;
    final Set<String> remarks;

    /** The fields without which the table holds no trading. */
    final List<String> lacking;

    final @Nullable String contradiction;
    Setting setting = new Setting(0, "row", false, false);

    /** How many of its orders and fills name no account and no member. */
    long ownerless;

    private final Mapping mapping;
    private final Timestamps timestamps;
    private final Cells cells;
    private final RowFilter filter;
    private final RowEntries entries;
    private final TimeOrder order;
    private final FilledColumn filled = new FilledColumn();
    private Timestamps.Stamp last = new Timestamps.Stamp(0, ZoneOffset.UTC, Timestamps.Precision.DAY);

    TableReader(Columns columns, Dates dates, BlotterFile file, boolean oneOfSeveral) {
        this.table = columns.table;
        this.columns = columns;
        this.dates = dates;
        this.separator = file.tables.separator;
        this.remarks = file.remarks;
        this.mapping = file.mapping;
        Timestamps rough = new Timestamps(
                columns,
                new Dates(dates.order().isEmpty() ? "month-first" : dates.order(), new HashSet<>()),
                new FileClock(new HashSet<>()));
        this.contradiction =
                new Arithmetic(columns, new Numbers(columns, separator, new HashSet<>()), rough, remarks).settle();
        this.types = new RowTypes(columns, remarks);
        this.timestamps = new Timestamps(columns, dates, file.clock);
        this.cells = new Cells(columns, new Numbers(columns, separator, remarks), new Symbols(timestamps));
        this.filter = new RowFilter(columns, mapping);
        this.entries = new RowEntries(columns, cells, timestamps, types.isOfFills(), remarks);
        this.order = new TimeOrder(columns.has("source") && columns.has("seq"));
        this.lacking = lacking(oneOfSeveral);
    }

    /** What its rows are taken for, as a sentence. */
    String description() {
        return lacking.isEmpty() ? types.description() : "It is skipped, as it has no " + lacking.get(0) + ".";
    }

    /** Says what has been assumed of its columns. */
    void remark() {
        if (lacking.isEmpty()) {
            mapping.layout(table.header)
                    .ifPresent(layout -> remarks.add("read with the shipped layout `" + layout.origin + "`"));
            columns.notUnderstood.stream()
                    .filter(columns.attributes::containsKey)
                    .forEach(column -> remarks.add("the column " + columns.name(column)
                            + " holds no word that is known, so it is only an attribute"));
        } else if (table.dataRows > 0) {
            remarks.add("the table at line " + table.line + (table.title.isEmpty() ? "" : " (" + table.title + ")")
                    + " was skipped, as it has no " + lacking.get(0));
        }
    }

    /** The warning for rows with no owner. A column could be one if it names something in most rows. */
    String unwatched() {
        List<String> candidates = columns.free().stream()
                .filter(column -> 2 * table.surveys.get(column).filled > table.dataRows)
                .filter(column -> columns.held(column).stream()
                        .noneMatch(cell -> cell.matches(".*\\d[.,:/-]\\d\\d?([^\\d].*)?|[-+($].*|0|.{65,}")))
                .sorted(Comparator.comparing(column -> !table.header.fits(column, OF_AN_OWNER)))
                .map(columns::name)
                .toList();
        return "NOT WATCHED FOR ABUSE: " + ownerless + " orders and fills in " + table.origin
                + " have no account or member. "
                + (candidates.isEmpty()
                        ? ""
                        : "The account could be in " + Source.some(candidates, 5) + ": say account = "
                                + candidates.get(0) + " with --mapping. ")
                + "If all are one trader's, say account = \"NAME\" with --mapping.";
    }

    void survey(Row row) {
        if (row.kind() != Row.Kind.DATA || !lacking.isEmpty() || filter.isLeftOut(row)) {
            return;
        }
        try {
            Map<String, String> fields = cells.fields(row);
            Timestamps.Stamp stamp = timestamps.of(fields, "time", "fillTime", "orderTime", "updateTime", "cancelTime");
            order.see(
                    stamp,
                    fields.getOrDefault("orderId", fields.get("id")),
                    columns.words.meaning("type", fields.get("type")));
        } catch (BadEventException toldWhenItsTurnComes) {
            return;
        }
        if (columns.byField.containsKey("filledQty")) {
            entriesOf(row).forEach(filled::see);
        }
    }

    void surveyed() {
        Optional.ofNullable(order.remark()).ifPresent(remarks::add);
        cells.rewind();
    }

    /** The row's entries, ready to be sorted. */
    List<Entry> read(Row row) {
        List<Entry> told = entriesOf(row);
        for (Entry entry : told) {
            filled.settle(entry);
            last = order.isTimed()
                    ? entry.stamp
                    : new Timestamps.Stamp(entry.nanos(), entry.stamp.offset(), Timestamps.Precision.DAY);
            entry.stamp = last;
            entry.table = setting.number;
            entry.key = order.keyOf(entry, setting.amongOthers);
        }
        return told;
    }

    private List<Entry> entriesOf(Row row) {
        try {
            String skipped =
                    switch (row.kind()) {
                        case HEADING -> HEADINGS;
                        case EMPTY -> EMPTY;
                        case BROKEN -> throw new BadEventException(row.cell(1));
                        case DATA ->
                            filter.isLeftOut(row) ? RowFilter.BY_MAPPING : lacking.isEmpty() ? null : OTHER_TABLES;
                    };
            Map<String, String> fields = skipped == null ? cells.fields(row) : Map.of();
            skipped = skipped == null ? filter.whatElse(row, fields) : skipped;
            if (skipped == null) {
                cells.check(row);
                RowTypes.Kind kind = types.of(row, fields);
                if (!kind.type().equals("skip") && !kind.type().equals("void")) {
                    return entries.of(kind, fields, row, setting);
                }
                skipped = kind.type().equals("skip")
                        ? "requests and reports that change nothing"
                        : "trades that were cancelled";
            }
            return List.of(new Entry(Entry.Step.SKIPPED, row, last, Map.of("reason", skipped)));
        } catch (BadEventException e) {
            return List.of(new Entry(Entry.Step.BAD, row, last, Map.of("reason", e.reason())));
        }
    }

    /** A table of buys and sells is read whatever it lacks, unless it is the only one, so that its rows are not lost unseen. */
    private List<String> lacking(boolean oneOfSeveral) {
        Predicate<String> named = field -> columns.byField.containsKey(field) || columns.constants.containsKey(field);
        boolean buysAndSells = columns.held("side")
                .anyMatch(word -> !word.matches("(?i)long|short")
                        && !columns.words.meaning("side", word).isEmpty());
        boolean events = !columns.meanings("type", "type").isEmpty() || columns.constants.containsKey("type");
        Map<String, Boolean> lacks = new LinkedHashMap<>();
        lacks.put("time", Synonyms.TIMES.stream().noneMatch(named));
        lacks.put("side", oneOfSeveral && OTHER_TITLE.matcher(table.title).matches());
        lacks.put(
                "symbol",
                !named.test("symbol")
                        && !named.test("underlying")
                        && (!events || (oneOfSeveral && !named.test("member") && !named.test("market"))));
        lacks.put(
                "qty",
                !events && !named.test("status") && Synonyms.QUANTITIES.stream().noneMatch(named));
        lacks.put(
                "exitTime, the time of a round trip's closing fill,",
                named.test("exitPrice") && !named.test("exitTime"));
        return oneOfSeveral && buysAndSells
                ? List.of()
                : lacks.keySet().stream().filter(lacks::get).toList();
    }
}
