package floorwatch.provision;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenDates.Moment;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A list of symbols, accounts or members, such as a restricted list. A look-up takes constant time. Immutable once read. */
public final class NameList {
    static final NameList EMPTY = new NameList();

    /** The column of names that may be of any sort. A sheet with no header has only that. */
    static final String ANY_COLUMN = "anyname";

    /** What a version's hash calls {@link #ANY_COLUMN}. */
    private static final String ANY = "name";

    /** Its scope leaves out the name that it is listed under, which stands in {@code column}. */
    private record Entry(
            String column,
            RowScope scope,
            String reason,
            @Nullable Entry next) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();

    private NameList() {}

    /** A file's name without its extension and without the word "list" at its end, in lower case. */
    public static String nameOf(TextFile file) {
        return file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.\\w+$", "").replaceFirst("(?<=.)[ ._-]+list$", "");
    }

    /** The rows that can be read. */
    static NameList of(List<Sheet.Row> rows, Collection<String> problems, Collection<String> warnings) {
        NameList list = new NameList();
        Map<@Nullable String, @Nullable Moment> dates = new HashMap<>();
        Sheet.readEach(rows, problems, row -> {
            if (row.header().columns().equals(List.of(ANY_COLUMN))
                    && Collections.frequency(row.cells(), "") < row.cells().size() - 1) {
                warnings.add(row.file().path() + ":1: warning: with no header, only the first column is read; "
                        + "name the columns, as in symbol,from,until,reason");
            }
            list.add(
                    row,
                    RowScope.of(row, column -> dates.computeIfAbsent(row.cell(column), unused -> row.date(column))));
        });
        return list;
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Why the place's symbol, root, account or member is on the list at its time: perhaps an empty text. Null if none is. */
    public @Nullable String reason(Parameters.Place place) {
        String found = find(place.symbol(), "symbol", place);
        found = found != null || Objects.equals(place.underlying(), place.symbol())
                ? found
                : find(place.underlying(), "symbol", place);
        for (String former : place.formerNames()) {
            found = found != null ? found : find(former, "symbol", place);
        }
        found = found != null ? found : find(place.account(), "account", place);
        return found != null ? found : find(place.member(), "member", place);
    }

    /** The same for a name of any sort. */
    public @Nullable String reason(@Nullable String name, Parameters.Place place) {
        String found = find(name, ANY, place);
        if (name != null && (name.equals(place.symbol()) || name.equals(place.underlying()))) {
            for (String former : place.formerNames()) {
                found = found != null ? found : find(former, ANY, place);
            }
        }
        return found;
    }

    /** What the rows mean, free of how their file was saved. */
    void describe(StringBuilder canonical) {
        entries.forEach((name, first) -> {
            for (Entry entry = first; entry != null; entry = entry.next) {
                canonical.append(name).append('\n').append(entry.column).append(entry.reason);
                entry.scope.describe(canonical);
            }
        });
    }

    private void add(Sheet.Row row, RowScope all) {
        String column = all.symbol() != null
                ? "symbol"
                : all.account() != null ? "account" : all.member() != null ? "member" : ANY;
        String name = row.cell(column.equals(ANY) ? ANY_COLUMN : column);
        if (name == null) {
            throw new BadEventException("the row names no symbol, account or member");
        }
        RowScope rest = new RowScope(
                all.market(),
                null,
                all.symbol() == null ? null : all.account(),
                column.equals("member") ? null : all.member(),
                all.from(),
                all.until());
        entries.compute(
                name.toUpperCase(Locale.ROOT),
                (unused, next) -> new Entry(column, rest, requireNonNullElse(row.cell("reason"), ""), next));
    }

    private @Nullable String find(@Nullable String name, String column, Parameters.Place place) {
        for (Entry entry = name == null ? null : entries.get(name.toUpperCase(Locale.ROOT));
                entry != null;
                entry = entry.next) {
            if ((entry.column.equals(column) || entry.column.equals(ANY) || column.equals(ANY))
                    && entry.scope.covers(place)) {
                return entry.reason;
            }
        }
        return null;
    }
}
