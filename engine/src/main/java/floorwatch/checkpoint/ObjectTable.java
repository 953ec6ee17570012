package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each object that several places share one number, and writes it once. */
final class ObjectTable<T> {
    private final IdentityHashMap<T, Integer> numbers = new IdentityHashMap<>();
    private final List<Object> written = new ArrayList<>();
    private final Function<T, Object> writer;

    /** Writing an object must not number another of the same table. */
    ObjectTable(Function<T, Object> writer) {
        this.writer = writer;
    }

    @Nullable
    Integer number(@Nullable T shared) {
        if (shared != null && numbers.putIfAbsent(shared, numbers.size()) == null) {
            written.add(writer.apply(shared));
        }
        return numbers.get(shared);
    }

    List<Integer> numbers(Collection<T> all) {
        return all.stream().map(one -> requireNonNull(number(one))).toList();
    }

    List<Object> written() {
        return written;
    }
}
