package floorwatch.formats.dbn;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives an instrument one symbol in every file of its dataset. Ids are reused, on stock markets daily, so a symbol holds
 * for a day in UTC: the definition's if there is one, and otherwise the first that any file gives.
 */
final class Symbology {
    private final List<DbnFile> files;
    private final Map<Key, Name> names = new HashMap<>();
    final Set<String> remarks = new LinkedHashSet<>();

    Symbology(List<DbnFile> files) {
        this.files = files;
    }

    void define(DbnPublisher publisher, Head head, String symbol) {
        names.put(new Key(publisher.dataset(), head.instrument()), new Name(symbol, Head.dayOf(head.received())));
    }

    /** The instrument's id stands in for a symbol that nothing gives. */
    String of(DbnPublisher publisher, Head head) {
        Key key = new Key(publisher.dataset(), head.instrument());
        long day = Head.dayOf(head.received());
        Name known = names.get(key);
        if (known != null && known.day == day) {
            return known.symbol;
        }
        String symbol = head.symbol().isEmpty() ? mappedElsewhere(key, day) : head.symbol();
        if (symbol == null && known != null && publisher.listsFutures()) {
            symbol = known.symbol;
        }
        if (symbol == null) {
            symbol = Long.toString(head.instrument());
            remarks.add(
                    "Some of Databento's records have no symbol, so their instrument ids stand in. Give the definition file too, or export with symbols.");
        }
        names.put(key, new Name(symbol, day));
        return symbol;
    }

    private @Nullable String mappedElsewhere(Key key, long day) {
        Stream<Metadata> headers = files.stream().map(file -> file.metadata).filter(Objects::nonNull);
        Stream<String> symbols =
                headers.map(one -> one.dataset.equals(key.dataset) ? one.symbol(key.instrument, day) : null);
        return symbols.filter(Objects::nonNull).findFirst().orElse(null);
    }

    private record Key(String dataset, long instrument) {}

    private record Name(String symbol, long day) {}
}
