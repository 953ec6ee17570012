package floorwatch.formats.record;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.collections4.IterableUtils;
import org.jspecify.annotations.Nullable;

/** Dotted paths into nested objects. A name matches in any letter case, and may itself hold dots. */
final class FieldPaths {
    private FieldPaths() {}

    static @Nullable Object find(Map<?, ?> fields, String path) {
        Object key = key(fields, path);
        if (key != null) {
            return fields.get(key);
        }
        int dot = path.indexOf('.');
        Object outer = dot > 0 ? find(fields, path.substring(0, dot)) : null;
        return outer instanceof Map<?, ?> inner ? find(inner, path.substring(dot + 1)) : null;
    }

    /** An inner object is replaced and never changed. One that is left empty goes too. */
    static void remove(Map<String, @Nullable Object> fields, String path) {
        Object key = key(fields, path);
        int dot = path.indexOf('.');
        Object outer = key == null && dot > 0 ? key(fields, path.substring(0, dot)) : null;
        if (key != null) {
            fields.remove(key.toString());
        } else if (outer != null && fields.get(outer.toString()) instanceof Map<?, ?> inner) {
            Map<String, @Nullable Object> rest = new LinkedHashMap<>();
            inner.forEach((name, value) -> rest.put(name.toString(), value));
            remove(rest, path.substring(dot + 1));
            fields.put(outer.toString(), rest.isEmpty() ? null : rest);
        }
    }

    private static @Nullable Object key(Map<?, ?> fields, String name) {
        return fields.containsKey(name)
                ? name
                : IterableUtils.find(fields.keySet(), key -> name.equalsIgnoreCase(key.toString()));
    }
}
