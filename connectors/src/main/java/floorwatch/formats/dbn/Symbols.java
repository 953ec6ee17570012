package floorwatch.formats.dbn;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives an instrument one symbol in every file of its dataset. Ids are reused, on stock markets daily, so a symbol holds
 * for a day in UTC: the definition's if there is one, and otherwise the first that any file gives.
 */
final class Symbols {
    private final List<DbnFile> files;
    private final Map<Key, Name> names = new HashMap<>();
    private boolean someUnnamed;

    Symbols(List<DbnFile> files) {
        this.files = files;
    }

    void define(Publisher publisher, Head head, String symbol) {
        names.put(new Key(publisher.dataset(), head.instrument()), new Name(symbol, Head.dayOf(head.received())));
    }

    /** The instrument's id stands in for a symbol that nothing gives. */
    String of(Publisher publisher, Head head) {
        Key key = new Key(publisher.dataset(), head.instrument());
        long day = Head.dayOf(head.received());
        Name known = names.get(key);
        if (known != null && known.day == day) {
            return known.symbol;
        }
        String symbol = head.symbol() != null ? head.symbol() : mappedElsewhere(key, day);
        if (symbol == null && known != null && publisher.listsFutures()) {
            symbol = known.symbol;
        }
        if (symbol == null) {
            symbol = Long.toString(head.instrument());
            someUnnamed = true;
        }
        names.put(key, new Name(symbol, day));
        return symbol;
    }

    List<String> remarks() {
        String remedy = "Give the definition file too, or export with symbols.";
        return someUnnamed
                ? List.of("Some of Databento's records have no symbol, so their instrument ids stand in. " + remedy)
                : List.of();
    }

    private @Nullable String mappedElsewhere(Key key, long day) {
        for (DbnFile file : files) {
            Metadata metadata = file.metadata();
            String symbol = metadata != null && metadata.dataset.equals(key.dataset)
                    ? metadata.symbol(key.instrument, day)
                    : null;
            if (symbol != null) {
                return symbol;
            }
        }
        return null;
    }

    private record Key(String dataset, long instrument) {}

    private record Name(String symbol, long day) {}
}
