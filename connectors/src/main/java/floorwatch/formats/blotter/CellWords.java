package floorwatch.formats.blotter;

import floorwatch.event.EventType;
import floorwatch.event.Resources;
import floorwatch.formats.source.RecentMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** What the words in a table's cells mean: as its mapping says, or else as {@code words.txt} does. */
final class CellWords {
    private static final int MOST_REMEMBERED = 10_000;
    private static final int LONGEST_WORD = 200;
    private static final Map<String, List<Meaning>> USUAL = new HashMap<>();

    /** What a word can mean, for each field that is told in words. */
    static final Map<String, List<String>> MEANINGS = new HashMap<>();

    static {
        for (List<String> line : Resources.table(CellWords.class, "words.txt")) {
            USUAL.computeIfAbsent(line.get(0), unused -> new ArrayList<>())
                    .add(new Meaning(line.get(1), Pattern.compile(line.get(2))));
            MEANINGS.computeIfAbsent(line.get(0), unused -> new ArrayList<>()).add(line.get(1));
        }
        MEANINGS.keySet().retainAll(Synonyms.fields());
    }

    private final boolean declaresMarkets;
    private final Map<String, String> mapped;
    private final Map<String, Map<String, String>> remembered = new HashMap<>();

    private record Meaning(String name, Pattern words) {}

    /** The mapped words are keyed by field, a dot, and the bare word. Unless the table declares markets, Market is an order's type. */
    CellWords(Map<String, String> mapped, boolean declaresMarkets) {
        this.declaresMarkets = declaresMarkets;
        this.mapped = mapped;
    }

    /** The cell, or what the mapping puts in its place. */
    String mapped(String field, String cell) {
        return mapped.isEmpty() || cell.isEmpty() ? cell : mapped.getOrDefault(field + "." + Synonyms.bare(cell), cell);
    }

    boolean isMapped(String field, String cell) {
        return !mapped(field, cell).equals(cell);
    }

    boolean knows(String field, String cell) {
        return !meaning(field, cell).isEmpty();
    }

    boolean means(String field, String cell, String meanings) {
        return meaning(field, cell).matches(meanings);
    }

    /** Empty if the cell is no word for this field. */
    String meaning(String field, String cell) {
        Map<String, String> known = remembered.computeIfAbsent(field, unused -> new RecentMap<>(MOST_REMEMBERED));
        return cell.isEmpty() ? "" : known.computeIfAbsent(cell, word -> usual(field, mapped(field, word)));
    }

    private String usual(String field, String word) {
        String bare = Synonyms.bare(word.substring(0, Math.min(word.length(), LONGEST_WORD)));
        for (Meaning meaning : USUAL.getOrDefault(field, List.of())) {
            if (meaning.words.matcher(bare).matches() || meaning.name.equalsIgnoreCase(bare)) {
                return meaning.name;
            }
        }
        EventType type = field.equals("type") ? EventType.labelled(bare) : null;
        return type == null || (type == EventType.MARKET && !declaresMarkets) ? "" : type.label();
    }
}
