package floorwatch.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.BadEventException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final StoredFormat<Sample> FORMAT = new StoredFormat<>(Sample.class, 2);
    private static final String LEAST = "{'format':1,'name':'a','count':1}";

    enum State {
        OPEN,
        IN_FORCE
    }

    record Part(String path) {}

    record Sample(
            String name,
            long count,
            boolean flag,
            @Nullable String note,
            @Nullable State state,
            @Nullable BigDecimal price,
            @Nullable Instant time,
            @Nullable OffsetDateTime stamp,
            @Nullable LocalDate day,
            List<String> names,
            List<Part> parts,
            Map<String, Object> values) {
        public boolean isLarge() {
            return count > 9;
        }
    }

    @Test
    void aRecordIsWrittenAsItWasReadWithExactNumbersAndWithoutWhatIsAbsent() {
        String json = """
                {"format":2,"name":"a","count":9007199254740993,"flag":true,"state":"inForce","price":0.000000010,\
                "time":"2026-01-05T10:00:00.500Z","stamp":"2026-01-05T10:00:00-05:00","day":"2026-01-05","names":["b"],\
                "parts":[{"path":"p"}],"values":{"n":1,"d":0.10}}""";

        assertThat(new String(FORMAT.write(read(json)), UTF_8)).isEqualTo(json);
        assertThat(read(json).values()).isEqualTo(Map.of("n", 1L, "d", new BigDecimal("0.10")));
    }

    @Test
    void whatMayBeMissingIsEmptyAndAnUnknownFieldIsPassedOver() {
        assertThat(read(with("'more':1")))
                .isEqualTo(
                        new Sample("a", 1, false, null, null, null, null, null, null, List.of(), List.of(), Map.of()));
    }

    @Test
    void aFaultNamesItsField() {
        Map<String, String> faults = new LinkedHashMap<>();
        faults.put("{'format':1,'count':1}", "name is missing");
        faults.put("{'format':1,'name':'a'}", "count is missing");
        faults.put(with("'format':3"), "its format is 3, which this Floorwatch does not read");
        faults.put(with("'name':1"), "name must be text");
        faults.put(with("'count':'1'"), "count must be a whole number");
        faults.put(with("'count':1.5"), "count must be a whole number");
        faults.put(with("'flag':'true'"), "flag must be true or false");
        faults.put(with("'state':'shut'"), "state is \"shut\"; it must be one of open, inForce");
        faults.put(with("'day':'soon'"), "day is \"soon\"; it must be a date such as 2026-03-31");
        faults.put(with("'time':'soon'"), "time \"soon\" must be ISO 8601");
        faults.put(with("'names':'b'"), "names must be a list of text");
        faults.put(with("'names':[null]"), "names must be a list of text");
        faults.put(with("'parts':[1]"), "parts must be a list of objects");
        faults.put(with("'parts':[{}]"), "path is missing");
        faults.put(with("'values':[]"), "values must be an object");

        faults.forEach((json, fault) -> assertThatThrownBy(() -> read(json), json)
                .isInstanceOf(BadEventException.class)
                .hasMessageStartingWith(fault));
        assertThatThrownBy(() -> Json.exactly(
                        Map.of("name", "a", "count", 1, "parts", List.of(Map.of("path", "p", "paths", "q"))),
                        Sample.class))
                .hasMessage("`paths` is not known here; did you mean `path`?");
    }

    private static String with(String field) {
        return LEAST.replace("}", "," + field + "}");
    }

    private static Sample read(String json) {
        return FORMAT.read(json.replace('\'', '"').getBytes(UTF_8));
    }
}
