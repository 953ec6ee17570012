package floorwatch.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON value as a line of text. */
public final class JsonText {
    private JsonText() {}

    public static String text(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(JsonText::text).collect(Collectors.joining(", "));
        }
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + "=" + text(field.getValue()))
                    .collect(Collectors.joining(" "));
        }
        return value instanceof BigDecimal number ? number.toPlainString() : Objects.toString(value, "");
    }
}
