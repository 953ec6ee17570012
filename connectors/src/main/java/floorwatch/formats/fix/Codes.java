package floorwatch.formats.fix;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAny;

import floorwatch.event.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the values of FIX's code sets mean, from {@code codes.txt}. */
final class Codes {
    private record Meaning(String name, List<Integer> tags, Set<String> values) {
        boolean isAmong(String codes) {
            return !codes.isEmpty() && Stream.of(codes.split(" ", -1)).anyMatch(values::contains);
        }
    }

    private static final Map<String, List<Meaning>> SENSES = new HashMap<>();

    static {
        for (List<String> line : Resources.table(Codes.class, "codes.txt")) {
            List<Integer> tags = List.copyOf(collect(List.of(line.get(2).split(",", -1)), Integer::valueOf));
            SENSES.computeIfAbsent(line.get(0), unused -> new ArrayList<>())
                    .add(new Meaning(line.get(1), tags, Set.copyOf(line.subList(3, line.size()))));
        }
    }

    private Codes() {}

    /** Null if no tag shows it. A tag may hold several values. */
    static @Nullable String of(FixMessage fields, String sense) {
        Meaning meaning = find(SENSES.get(sense), one -> matchesAny(one.tags, tag -> one.isAmong(fields.code(tag))));
        return meaning == null ? null : meaning.name;
    }

    /** For a sense that one tag shows, or a leg's tag for the same. Empty if the code is not known. */
    static String meaning(String sense, String code) {
        Meaning meaning = find(SENSES.get(sense), one -> one.values.contains(code));
        return meaning == null ? "" : meaning.name;
    }
}
