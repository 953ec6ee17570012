package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A map in a tree that has been read. What is absent is null, 0, false or empty. */
record Node(Map<String, Object> fields) {
    @SuppressWarnings("unchecked")
    static Node of(@Nullable Object tree) {
        return new Node((Map<String, Object>) requireNonNullElse(tree, Map.of()));
    }

    boolean has(String name) {
        return fields.get(name) != null;
    }

    String text(String name) {
        return (String) requireNonNull(fields.get(name), name);
    }

    @Nullable
    String optionalText(String name) {
        return (String) fields.get(name);
    }

    long whole(String name) {
        return wholeOr(name, 0);
    }

    long wholeOr(String name, long fallback) {
        return fields.get(name) instanceof Long whole ? whole : fallback;
    }

    /** Format 1 kept quantities as whole numbers. */
    BigDecimal quantity(String name) {
        return fields.get(name) instanceof BigDecimal exact ? exact : BigDecimal.valueOf(whole(name));
    }

    boolean flag(String name) {
        return fields.get(name) instanceof Boolean flag && flag;
    }

    /** Null if it is absent. */
    <T> @Nullable T optional(String name, Class<T> type) {
        return type.cast(Records.read(fields.get(name), type));
    }

    <T> T get(String name, Class<T> type) {
        return requireNonNull(optional(name, type), name);
    }

    <T> T as(Class<T> type) {
        return read(fields, type);
    }

    /** Puts a value that the tree only refers to, or leaves out, where a record will look for it. */
    Node with(String name, @Nullable Object value) {
        fields.compute(name, (unused, old) -> value);
        return this;
    }

    Node node(String name) {
        return of(fields.get(name));
    }

    <T> List<T> list(String name, Class<T> type) {
        return ((List<?>) requireNonNullElse(fields.get(name), List.of()))
                .stream().map(item -> read(item, type)).toList();
    }

    List<Node> nodes(String name) {
        return list(name, Object.class).stream().map(Node::of).toList();
    }

    <T> void each(String name, Class<T> type, BiConsumer<String, T> action) {
        node(name).fields.forEach((key, value) -> action.accept(key, read(value, type)));
    }

    /** The entry of a table whose number stands under the name. */
    <T> T one(String name, List<T> table) {
        return table.get((int) whole(name));
    }

    <T> @Nullable T optional(String name, List<T> table) {
        return has(name) ? one(name, table) : null;
    }

    <T> List<T> all(String name, List<T> table) {
        return list(name, Long.class).stream()
                .map(number -> table.get(number.intValue()))
                .toList();
    }

    private static <T> T read(Object tree, Class<T> type) {
        return type.cast(requireNonNull(Records.read(tree, type)));
    }
}
