package floorwatch.output;

import java.util.Map;

/** One record for the output topics. Immutable. */
public sealed interface Output permits Alert, Allocation, Outcome, DeadLetter {
    Heading heading();

    /** The record as subscribers see it: text, numbers, flags, lists and maps under their JSON names. */
    Map<String, Object> fields();
}
