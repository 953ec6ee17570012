package floorwatch.event;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tables beside this class that symbols are read by. */
final class SymbolTables {
    private SymbolTables() {}

    /** Maps each word of a line but the first to the first. */
    static Map<String, String> read(String file) {
        Map<String, String> table = new HashMap<>();
        for (List<String> words : Resources.table(SymbolTables.class, file)) {
            words.subList(1, words.size()).forEach(word -> table.put(word, words.get(0)));
        }
        return Map.copyOf(table);
    }
}
