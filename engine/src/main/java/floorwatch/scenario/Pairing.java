package floorwatch.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pairs expectations with outputs, one to one and in any order, and says what is left over on each side. */
final class Pairing {
    private static final Set<String> NOT_SHOWN =
            Set.of("type", "id", "market", "symbol", "underlying", "citation", "evidence", "rulesVersion");

    private final List<Expectation> expected;
    private final List<Map<String, Object>> outputs;
    private final int[] takenBy;

    Pairing(List<Expectation> expected, List<Map<String, Object>> outputs) {
        this.expected = expected;
        this.outputs = outputs;
        this.takenBy = new int[outputs.size()];
        Arrays.fill(takenBy, -1);
    }

    List<String> differences() {
        List<Expectation> missing = new ArrayList<>();
        for (int i = 0; i < expected.size(); i++) {
            if (!pair(i, new BitSet())) {
                missing.add(expected.get(i));
            }
        }
        List<Map<String, Object>> extra = IntStream.range(0, takenBy.length)
                .filter(i -> takenBy[i] < 0)
                .mapToObj(outputs::get)
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> differences = new ArrayList<>();
        for (Expectation wanted : missing) {
            Optional<Map<String, Object>> nearest = extra.stream()
                    .filter(output -> wanted.type().equals(output.get("type"))
                            && wanted.misfits(output).size() < wanted.fields().size())
                    .min(Comparator.comparingInt(
                            output -> wanted.misfits(output).size()));
            differences.add(wanted.place() + ": expected " + wanted
                    + nearest.map(output -> ", but " + String.join(" and ", wanted.misfits(output)))
                            .orElse(", but it did not come"));
            nearest.ifPresent(extra::remove);
        }
        for (Map<String, Object> output : extra) {
            Map<String, Object> shown = new LinkedHashMap<>(output);
            shown.keySet().removeAll(NOT_SHOWN);
            differences.add("not expected: " + output.get("type") + " " + ScenarioLine.written(shown));
        }
        return differences;
    }

    /** Finds the expectation an output, moving an earlier one to another output if it must. */
    private boolean pair(int expectation, BitSet tried) {
        for (int output = 0; output < takenBy.length; output++) {
            if (!tried.get(output) && expected.get(expectation).fits(outputs.get(output))) {
                tried.set(output);
                if (takenBy[output] < 0 || pair(takenBy[output], tried)) {
                    takenBy[output] = expectation;
                    return true;
                }
            }
        }
        return false;
    }
}
