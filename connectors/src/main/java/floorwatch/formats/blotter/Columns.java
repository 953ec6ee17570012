package floorwatch.formats.blotter;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which column of a table gives which field: as the user says, or else its layout, or else its name and what it holds. */
final class Columns {
    /** A column named Type or Action gives the first of these for which it holds a word. */
    private static final List<String> KINDS_OF_TYPE = List.of("type", "side", "orderType", "putCall", "assetClass");

    /** A mapping's column for one of these stands for every row, in place of the special ones. */
    private static final Pattern SPECIAL = Pattern.compile("(?:order|fill|limit)(Qty|Price|Time)");

    private static final Pattern OF_A_SALE = Pattern.compile("(sell|sold|sale).*");

    final Table table;

    /** A field's value is in the first of its columns that is not empty. */
    final Map<String, List<Integer>> byField = new LinkedHashMap<>();

    /** The name under which rules see each column that is an attribute. */
    final Map<Integer, String> attributes = new TreeMap<>();

    final Map<String, String> constants = new LinkedHashMap<>();
    final Map<String, String> settings = new HashMap<>();
    final Set<Integer> carried = new TreeSet<>();
    final Set<Integer> ignored = new TreeSet<>();
    final Words words;

    /** Columns that should say what each row is, but hold no word that is known. */
    final List<Integer> notUnderstood = new ArrayList<>();

    /** Columns that have a field only in a refusal's mapping. */
    final Set<Integer> guessed = new HashSet<>();

    private final Set<Integer> bound = new HashSet<>();

    Columns(Table table, Mapping mapping) {
        this.table = table;
        Map<String, String> mapped = new HashMap<>();
        for (Directives part : mapping.about(table.header)) {
            part.words.forEach(mapped::putIfAbsent);
            part.constants.forEach(constants::putIfAbsent);
            part.settings.forEach(settings::putIfAbsent);
        }
        this.words = new Words(mapped, table.header.indexOf("rulebook") >= 0);
        mapping.own(table.header).forEach(part -> bind(part, true));
        Set<String> usersFields = Set.copyOf(byField.keySet());
        mapping.layout(table.header).ifPresent(part -> bind(part, false));
        guess(usersFields);
        settleExit();
    }

    /** Whether a constant gives the field, or a column that is not empty throughout. */
    boolean has(String field) {
        for (int column : byField.getOrDefault(field, List.of())) {
            if (table.surveys.get(column).filled > 0) {
                return true;
            }
        }
        return constants.containsKey(field);
    }

    boolean hasAny(String... fields) {
        for (String field : fields) {
            if (has(field)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the field's column has a name other than the events' own. */
    boolean isKnownByAnotherName(String field) {
        return byField.getOrDefault(field, List.of()).stream()
                .anyMatch(column -> !name(column).equalsIgnoreCase(field));
    }

    /** Of the columns that hold dates, whether or not they are read. */
    Stream<ColumnSurvey> dateSurveys() {
        return Stream.concat(
                Stream.concat(Synonyms.TIMES.stream(), Stream.of("expiry")).flatMap(this::surveys),
                attributes.keySet().stream()
                        .filter(column -> Synonyms.bare(name(column)).contains("date"))
                        .map(table.surveys::get));
    }

    /** Whether a mapping or a layout names the column. */
    boolean isBound(int column) {
        return bound.contains(column);
    }

    /** The columns of these fields that are not empty throughout. */
    List<Integer> places(String... fields) {
        return Stream.of(fields)
                .flatMap(field -> byField.getOrDefault(field, List.of()).stream())
                .filter(column -> table.surveys.get(column).filled > 0)
                .toList();
    }

    /** The columns that give no field, and that no mapping names. */
    List<Integer> free() {
        return attributes.keySet().stream()
                .filter(column ->
                        !isBound(column) && byField.values().stream().noneMatch(places -> places.contains(column)))
                .toList();
    }

    /** A column's first distinct cells. */
    Set<String> held(int column) {
        return table.surveys.get(column).words;
    }

    Stream<String> held(String field) {
        return surveys(field).flatMap(survey -> survey.words.stream());
    }

    void assign(String field, int column) {
        assign(field, column, true);
    }

    /** The column is an attribute, and no field. */
    void release(int column) {
        byField.values().removeIf(places -> places.remove((Integer) column) && places.isEmpty());
        keepAsAttribute(column);
    }

    Stream<ColumnSurvey> surveys(String field) {
        return byField.getOrDefault(field, List.of()).stream().map(table.surveys::get);
    }

    /** What the words in a field's columns mean, taken as words for {@code sense}. */
    Set<String> meanings(String field, String sense) {
        return held(field)
                .map(word -> words.meaning(sense, word))
                .filter(meaning -> !meaning.isEmpty())
                .collect(Collectors.toSet());
    }

    private void bind(Directives part, boolean users) {
        Set<String> settledFields = Set.copyOf(byField.keySet());
        Set<Integer> settledColumns = Set.copyOf(bound);
        for (Directives.Binding binding : part.bindings) {
            int column = table.header.indexOf(binding.column());
            String field = binding.field();
            if (column >= 0 && field.equals("carry")) {
                carried.add(column);
            } else if (column >= 0 && !settledColumns.contains(column) && !settledFields.contains(field)) {
                bound.add(column);
                if (field.equals("ignore")) {
                    ignored.add(column);
                } else if (field.equals("attribute")) {
                    keepAsAttribute(column);
                } else {
                    assign(field, column, !users);
                }
            }
        }
    }

    private void guess(Set<String> usersFields) {
        Map<String, List<Integer>> candidates = new LinkedHashMap<>();
        for (int column = 0; column < table.surveys.size(); column++) {
            Synonyms.Synonym usual = Synonyms.of(name(column));
            if (!bound.contains(column)) {
                String field = usual == null ? "" : byContent(usual, column);
                Matcher special = SPECIAL.matcher(field);
                boolean displaced = usual != null
                        && !usual.alsoAttribute()
                        && special.matches()
                        && usersFields.contains(Synonyms.bare(special.group(1)));
                if (field.isEmpty() || displaced || byField.containsKey(field)) {
                    keepAsAttribute(column);
                } else {
                    candidates
                            .computeIfAbsent(field, unused -> new ArrayList<>())
                            .add(column);
                }
            }
        }
        candidates.forEach((field, columns) -> {
            Comparator<Integer> merit = Comparator.comparing((Integer column) -> table.surveys.get(column).filled == 0)
                    .thenComparingLong(column -> field.equals("orderId") ? -table.surveys.get(column).filled : 0)
                    .thenComparingInt(column -> rank(field, column));
            columns.sort(merit);
            for (int column : columns) {
                if (field.equals("type") || merit.compare(column, columns.get(0)) == 0) {
                    assign(field, column, true);
                } else {
                    keepAsAttribute(column);
                }
            }
        });
        // Unless each row is plainly a fill, a column of unknown events must not be passed over.
        boolean ofFills = has("execId") || 10 * table.filled(Synonyms.FEES) > 9 * table.dataRows;
        for (int column : notUnderstood) {
            Synonyms.Synonym usual = requireNonNull(Synonyms.of(name(column)));
            if (!ofFills
                    && !hasAny("type", "status")
                    && !usual.alsoAttribute()
                    && !usual.field().equals("status")) {
                attributes.remove(column);
                assign("type", column, false);
            }
        }
    }

    /** A closing price makes a round trip only beside a closing time. Either may bear the name of the opening's, further right. */
    private void settleExit() {
        boolean twice = places("price").size() == 2
                && (has("exitTime") || places("time").size() == 2);
        for (String field : twice && places("price").stream().noneMatch(bound::contains)
                ? List.of("price", "time")
                : List.<String>of()) {
            String exit = field.equals("price") ? "exitPrice" : "exitTime";
            places(field).stream().skip(1).filter(column -> !has(exit)).forEach(column -> move(column, exit));
        }
        if (!byField.containsKey("exitPrice")) {
            List.copyOf(byField.getOrDefault("exitTime", List.of())).forEach(column -> move(column, "updateTime"));
        }
        for (int column : List.copyOf(byField.getOrDefault("exitPrice", List.of()))) {
            if (!isBound(column)
                    && !byField.containsKey("exitTime")
                    && !Synonyms.bare(name(column)).contains("exit")) {
                release(column);
            } else if (!isBound(column) && table.header.fits(column, OF_A_SALE)) {
                places("side").forEach(this::release);
                constants.put("side", "buy");
            }
        }
    }

    private void move(int column, String field) {
        release(column);
        assign(field, column);
    }

    /** Empty if the column is no field after all. */
    private String byContent(Synonyms.Synonym usual, int column) {
        Set<String> held = held(column);
        String field = usual.field();
        if (field.equals("state")
                && holds(held, "status")
                && !held.stream().allMatch(word -> word.matches("(?i)(pre)?open|halted|closed"))) {
            return "status";
        }
        if (Numbers.FIELDS.contains(field) && Synonyms.READERS_OWN.contains(field) && Cells.areWords(held)) {
            return "";
        }
        if (field.equals("putCall") && usual.alsoAttribute() && !holds(held, field)) {
            return "";
        }
        if (field.equals("side")
                && !holds(held, field)
                && held.stream().anyMatch(word -> word.matches("(?i)in(bound)?|out(bound)?"))) {
            return "";
        }
        if (!field.matches("type|action|status") || held.isEmpty()) {
            return field;
        }
        if (field.equals("action")
                && held.stream()
                        .anyMatch(word -> !words.mapped(field, word).equals(word)
                                || Field.ACTION.choices().stream().anyMatch(word::equalsIgnoreCase))) {
            return field;
        }
        if (field.equals("type") && isOfAccounts(held)) {
            return "";
        }
        // Among a statement's buys and sells, Expired tells of an option and not of an order.
        Set<String> telling = field.equals("status") || !holds(held, "side")
                ? held
                : held.stream().filter(word -> !holds(Set.of(word), "cash")).collect(Collectors.toSet());
        for (String sense : field.equals("status") ? List.of(field) : KINDS_OF_TYPE) {
            if (holds(telling, sense)) {
                return sense;
            }
        }
        if (!field.equals("status") && held.stream().allMatch(word -> holds(Set.of(word), "cash"))) {
            return "type";
        }
        notUnderstood.add(column);
        return "";
    }

    /** Such as Margin, Cash and Short. */
    private boolean isOfAccounts(Set<String> held) {
        Set<String> rest =
                held.stream().filter(word -> !word.matches("(?i)long|short")).collect(Collectors.toSet());
        return holds(held, "accountType") && KINDS_OF_TYPE.stream().noneMatch(sense -> holds(rest, sense));
    }

    /** A code such as 1 or 2 could stand for anything, unless the mapping explains it. */
    private boolean holds(Set<String> held, String sense) {
        return held.stream()
                .anyMatch(word -> !words.meaning(sense, word).isEmpty()
                        && (!word.matches("\\d") || !words.mapped(sense, word).equals(word)));
    }

    private int rank(String field, int column) {
        Synonyms.Synonym usual = requireNonNull(Synonyms.of(name(column)));
        if (field.equals("side") && held(column).stream().allMatch(word -> word.matches("(?i)long|short"))) {
            return Integer.MAX_VALUE;
        }
        return usual.field().equals(field) ? usual.rank() : Short.MAX_VALUE + usual.rank();
    }

    private void assign(String field, int column, boolean mayBeAttribute) {
        byField.computeIfAbsent(field, unused -> new ArrayList<>()).add(column);
        Synonyms.Synonym usual = Synonyms.of(name(column));
        boolean usualAttribute = usual == null || usual.alsoAttribute();
        if (Synonyms.READERS_OWN.contains(field) || (mayBeAttribute && usualAttribute)) {
            keepAsAttribute(column);
        }
    }

    private void keepAsAttribute(int column) {
        String name = name(column);
        boolean taken = name.isEmpty() || table.header.names().indexOf(name) != column;
        attributes.put(column, taken ? Header.numbered(column) : name);
    }

    String name(int column) {
        return table.header.names().get(column);
    }
}
