package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;

import floorwatch.event.Field;
import floorwatch.event.Resources;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that columns commonly have, from {@code columns.txt} and the events' own fields. */
final class Synonyms {
    /** Fields that only a blotter has, or that the reader sets on some events only. Rules see them under their columns' names. */
    static final Set<String> READERS_OWN = Set.of(
            ("status orderTime fillTime cancelTime updateTime exitTime timeZone origOrderId origExecId orderQty fillQty filledQty "
                            + "cumQty leavesQty limitPrice fillPrice avgPrice exitPrice stopPrice displayQty expires assetClass description currency")
                    .split(" ", -1));

    /** The names of columns that hold what a trade came to. */
    static final String MONEY =
            ".*(amount|value|total|cost|notional|consideration|turnover|principal|proceeds|funds|volume).*|net|gross";
    /** The names of columns that only a trade has: what it cost in fees, what it gained and when it settles. */
    static final String FEES =
            ".*commission.*|.*comm|.*fees?|transactioncosts?|net(amount|cash|money)|.*proceeds|realized.*|pn?l|(net)?profit|settle(ment)?date";

    static final List<String> TIMES =
            List.of("time", "orderTime", "fillTime", "cancelTime", "updateTime", "exitTime", "date");
    static final List<String> QUANTITIES = List.of("qty", "orderQty", "fillQty", "filledQty", "cumQty");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{Nd}]+");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[].*[)\\]]\\s*$");
    private static final Map<Pattern, Synonym> FORMS = new LinkedHashMap<>();
    private static final Map<String, Synonym> NAMES = new LinkedHashMap<>();

    /**
     * @param rank of two columns for one field, that with the lower rank is read
     * @param alsoAttribute whether rules see the column under its own name as well
     */
    record Synonym(String field, int rank, boolean alsoAttribute) {}

    static {
        List.of(Field.values()).forEach(field -> NAMES.put(bare(field.label()), new Synonym(field.label(), 0, false)));
        for (List<String> names : Resources.table(Synonyms.class, "columns.txt")) {
            int bar = names.contains("|") ? names.indexOf("|") : names.size();
            for (int rank = 0; rank < names.size(); rank++) {
                Synonym synonym = new Synonym(names.get(0), rank, rank > bar);
                if (names.get(rank).contains("(")) {
                    FORMS.put(Pattern.compile(names.get(rank)), synonym);
                } else if (rank != bar) {
                    NAMES.put(bare(names.get(rank)), synonym);
                }
            }
        }
    }

    private Synonyms() {}

    /** Letters and digits only, in lower case. */
    static String bare(String name) {
        return PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    static @Nullable Synonym of(String column) {
        String name = BRACKETS.matcher(column).replaceFirst("").strip();
        Synonym whole = bare(name).equals(bare(column)) ? null : NAMES.get(bare(column));
        if (whole != null) {
            return new Synonym(whole.field, -1, whole.alsoAttribute);
        }
        Synonym numbered = name.endsWith("#") ? NAMES.get(bare(name) + "no") : null;
        Synonym plain = numbered != null ? new Synonym(numbered.field, numbered.rank, true) : NAMES.get(bare(name));
        if (plain != null || name.length() > 100) {
            return plain;
        }
        String rest = bare(Zones.withoutZone(name));
        Synonym time = NAMES.get(rest);
        Synonym formed =
                FORMS.get(find(FORMS.keySet(), form -> form.matcher(rest).matches()));
        return time != null && TIMES.contains(time.field) ? new Synonym(time.field, time.rank, true) : formed;
    }

    static List<String> fields() {
        return NAMES.values().stream().map(Synonym::field).distinct().toList();
    }
}
