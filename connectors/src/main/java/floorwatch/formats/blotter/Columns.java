package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Field;
import floorwatch.event.Symbol;
import floorwatch.formats.blotter.Synonyms.Synonym;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which column of a table gives which field: as the user says, or else its layout, or else its name and what it holds. */
final class Columns {
    /** A column named Type or Action gives the first of these for which it holds a word. */
    private static final List<String> KINDS_OF_TYPE = List.of("type", "side", "orderType", "putCall", "assetClass");

    final RowTable table;
    /** A field's value is in the first of its columns that is not empty. */
    final Map<String, List<Column>> byField = new LinkedHashMap<>();
    /** Columns that should say what each row is, but hold no word that is known. */
    final List<Column> notUnderstood = new ArrayList<>();

    final RowFields constants = new RowFields();
    final RowFields settings = new RowFields();
    final CellWords words;

    Columns(RowTable table, Mapping mapping) {
        this.table = table;
        Map<String, String> mapped = new HashMap<>();
        for (Directives part : mapping.about(table.header)) {
            part.words.forEach(mapped::putIfAbsent);
            part.constants.forEach(constants::setIfAbsent);
            part.settings.forEach(settings::setIfAbsent);
        }
        this.words = new CellWords(mapped, table.hasColumn("rulebook", 1) || mapped.containsValue("market"));
        mapping.own(table.header).forEach(part -> bind(part, true));
        Set<String> usersFields = Set.copyOf(byField.keySet());
        mapping.layout(table.header).ifPresent(part -> bind(part, false));
        guess(usersFields);
        settleExit();
    }

    /** Whether a constant gives one of the fields, or a column that is not empty throughout. */
    boolean has(String... fields) {
        for (String field : fields) {
            if (matchesAny(byField.getOrDefault(field, List.of()), column -> column.filled > 0)) {
                return true;
            }
        }
        return constants.has(fields);
    }

    /** As {@link #has}, though the column is empty. */
    boolean names(String... fields) {
        return constants.has(fields) || Stream.of(fields).anyMatch(byField::containsKey);
    }

    /** The fields' columns that are not empty throughout. */
    List<Column> of(String... fields) {
        List<Column> all = new ArrayList<>();
        Stream.of(fields).forEach(field -> all.addAll(byField.getOrDefault(field, List.of())));
        return select(all, column -> column.filled > 0);
    }

    boolean shows(Column.Sign sign, Collection<String> fields) {
        return matchesAny(of(fields.toArray(String[]::new)), column -> column.signs.contains(sign));
    }

    List<Column> attributes() {
        return select(table.columns, column -> column.roles.contains("attribute"));
    }

    /** The columns that give no field, that no mapping names, and that hold something. */
    List<Column> free() {
        return select(attributes(), column -> !column.bound && column.roles.size() == 1 && column.filled > 0);
    }

    /** The first distinct cells in a field's columns. */
    List<String> held(String field) {
        return of(field).stream().flatMap(column -> column.words.stream()).toList();
    }

    /** What the words in a field's columns mean, taken as words for {@code sense}. */
    Set<String> meanings(String field, String sense) {
        Set<String> meanings = new HashSet<>();
        held(field).forEach(word -> meanings.add(words.meaning(sense, word)));
        meanings.remove("");
        return meanings;
    }

    /** From now on the column gives this field and no other; or none, if that is empty. */
    void move(Column column, String field) {
        byField.values().removeIf(columns -> columns.remove(column) && columns.isEmpty());
        column.roles.clear();
        assign(field, column, true);
    }

    private void assign(String field, Column column, boolean mayBeAttribute) {
        if (!field.isEmpty()) {
            byField.computeIfAbsent(field, unused -> new ArrayList<>()).add(column);
            column.roles.add(field);
        }
        boolean named = column.usual == null || column.usual.alsoAttribute();
        if (field.isEmpty() || Synonyms.READERS_OWN.contains(field) || (mayBeAttribute && named)) {
            column.roles.add("attribute");
        }
    }

    private void bind(Directives part, boolean users) {
        Set<String> settledFields = Set.copyOf(byField.keySet());
        List<Column> settled = select(table.columns, column -> column.bound);
        for (Directives.Binding binding : part.bindings) {
            Column column = find(table.columns, one -> one.place == table.header.indexOf(binding.column()));
            String field = binding.field();
            if (column != null
                    && (field.equals("carry") || !(settled.contains(column) || settledFields.contains(field)))) {
                column.bound |= !field.equals("carry");
                column.roles.add(field);
                if (!field.matches("attribute|ignore|carry")) {
                    assign(field, column, !users);
                }
            }
        }
    }

    private void guess(Set<String> usersFields) {
        Map<String, List<Column>> candidates = new LinkedHashMap<>();
        for (Column column : select(table.columns, one -> !one.bound)) {
            Synonym usual = column.usual;
            String field = usual == null ? "" : byContent(usual, column);
            // A mapping's qty, price or time stands for every row, in place of an order's or a fill's.
            String general = Synonyms.bare(field.replaceFirst("^(order|fill|limit)(?=Qty|Price|Time)", ""));
            boolean displaced = usual != null && !usual.alsoAttribute() && usersFields.contains(general);
            String open = displaced || byField.containsKey(field) ? "" : field;
            candidates.computeIfAbsent(open, unused -> new ArrayList<>()).add(column);
        }
        candidates.forEach((field, columns) -> {
            Comparator<Column> merit = Comparator.comparing(column -> column.filled == 0);
            merit = merit.thenComparingLong(column -> field.equals("orderId") ? -column.filled : 0);
            merit = merit.thenComparingInt(column -> rank(field, column));
            columns.sort(merit);
            for (Column column : columns) {
                assign(field.equals("type") || merit.compare(column, columns.get(0)) == 0 ? field : "", column, true);
            }
        });
        // Unless each row is plainly a fill, a column of unknown events must not be passed over.
        boolean ofFills = has("execId") || table.hasColumn(Synonyms.FEES, table.dataRows - table.dataRows / 10);
        Column events = find(notUnderstood, column -> column.usual != null && !column.usual.alsoAttribute());
        if (events != null && !ofFills && !has("type", "status") && !events.isNamed("status")) {
            move(events, "type");
        }
    }

    /** A closing price makes a round trip only beside a closing time. Either may bear the name of the opening's, further right. */
    private void settleExit() {
        boolean twoPrices = of("price").size() == 2 && !of("price").get(1).bound;
        if (twoPrices && (has("exitTime") || of("time").size() == 2)) {
            move(of("price").get(1), "exitPrice");
            move(has("exitTime") ? of("exitTime").get(0) : of("time").get(1), "exitTime");
        }
        for (Column column : select(table.columns, one -> !one.bound && one.roles.contains("exitPrice"))) {
            if (!names("exitTime") && !column.isNamed(".*exit.*")) {
                move(column, "");
            } else if (column.isNamed("(sell|sold|sale).*")) {
                of("side").forEach(side -> move(side, ""));
                constants.set("side", "buy");
            }
        }
        if (!names("exitPrice")) {
            List.copyOf(byField.getOrDefault("exitTime", List.of())).forEach(column -> move(column, "updateTime"));
        }
    }

    /** Empty if the column is no field after all. */
    private String byContent(Synonym usual, Column column) {
        List<String> held = List.copyOf(column.words);
        String field = usual.field();
        boolean numeric = Numbers.FIELDS.contains(field) && Synonyms.READERS_OWN.contains(field);
        return switch (held.isEmpty() ? "" : field) {
            case "state" ->
                holds(held, "status") && !column.holdsOnly("(?i)(pre)?open|halted|closed") ? "status" : field;
            case "putCall" -> usual.alsoAttribute() && !holds(held, field) ? "" : field;
            case "side" ->
                !holds(held, field) && matchesAny(held, word -> word.matches("(?i)(in|out)(bound)?")) ? "" : field;
            case "market" ->
                matchesAll(held, word -> Symbol.read(word).currency() != null && word.contains("/")) ? "symbol" : field;
            case "type", "action", "status" -> byWords(field, column, held);
            default -> numeric && Cells.areWords(held) ? "" : field;
        };
    }

    private String byWords(String field, Column column, List<String> held) {
        Predicate<String> ofTheWheel = word -> matchesAny(Field.ACTION.choices(), word::equalsIgnoreCase);
        if (field.equals("action") && matchesAny(held, word -> ofTheWheel.test(word) || words.isMapped(field, word))) {
            return field;
        }
        List<String> rest = select(held, word -> !word.matches("(?i)long|short"));
        boolean ofAccount = field.equals("type") && holds(held, "accountType");
        if (ofAccount && !matchesAny(KINDS_OF_TYPE, kind -> holds(rest, kind))) {
            return "";
        }
        // Among a statement's buys and sells, Expired tells of an option and not of an order.
        List<String> notCash = select(held, word -> !holds(List.of(word), "cash"));
        List<String> telling = field.equals("status") || !holds(held, "side") ? held : notCash;
        String sense = find(field.equals("status") ? List.of(field) : KINDS_OF_TYPE, kind -> holds(telling, kind));
        if (sense != null || (!field.equals("status") && notCash.isEmpty())) {
            return sense != null ? sense : "type";
        }
        notUnderstood.add(column);
        return "";
    }

    /** A code such as 1 or 2 could stand for anything, unless the mapping explains it. */
    private boolean holds(List<String> held, String sense) {
        return matchesAny(held, one -> words.knows(sense, one) && (!one.matches("\\d") || words.isMapped(sense, one)));
    }

    private static int rank(String field, Column column) {
        if (column.usual == null || (field.equals("side") && column.holdsOnly("(?i)long|short"))) {
            return Integer.MAX_VALUE;
        }
        return column.usual.rank() + (column.usual.field().equals(field) ? 0 : Short.MAX_VALUE);
    }
}
