package floorwatch.scenario;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenDates;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One expected output: its type and the fields that matter. A dotted name looks inside, as in {@code values.qty}. */
public record Expectation(String type, Map<String, String> fields, String place) {

    boolean fits(Map<String, Object> output) {
        return type.equals(output.get("type")) && misfits(output).isEmpty();
    }

    /** Each field that differs, as {@code qty is 5, not 6}. */
    List<String> misfits(Map<String, Object> output) {
        List<String> misfits = new ArrayList<>();
        fields.forEach((name, wanted) -> {
            Object got = output;
            for (String part : name.split("\\.", -1)) {
                got = got instanceof Map<?, ?> inside ? inside.get(part) : null;
            }
            if (!agrees(wanted, got)) {
                misfits.add(name + " is " + (got == null ? "missing" : ScenarioLine.written(got)) + ", not "
                        + (wanted.isEmpty() ? "missing" : wanted));
            }
        });
        return misfits;
    }

    /** A list must hold the same items in any order; a number must be equal; a time may leave out its date and offset. */
    private static boolean agrees(String wanted, @Nullable Object got) {
        if (got == null) {
            return wanted.isEmpty();
        }
        if (got instanceof List<?> items) {
            return items.stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList()
                    .equals(Stream.of(wanted.split(",", -1))
                            .filter(item -> !item.isEmpty())
                            .sorted()
                            .toList());
        }
        try {
            if (got instanceof Number) {
                return new BigDecimal(wanted).compareTo(new BigDecimal(got.toString())) == 0;
            }
            if (!wanted.equals(got.toString()) && wanted.contains(":")) {
                OffsetDateTime time = OffsetDateTime.parse(got.toString());
                return WrittenDates.parse("time", wanted.contains("-") ? wanted : time.toLocalDate() + " " + wanted)
                        .in(time.getOffset())
                        .isEqual(time);
            }
        } catch (NumberFormatException | DateTimeException | BadEventException notComparable) {
            return false;
        }
        return wanted.equals(got.toString());
    }

    @Override
    public String toString() {
        return type + " " + ScenarioLine.written(fields);
    }
}
