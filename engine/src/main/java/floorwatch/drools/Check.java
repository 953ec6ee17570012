package floorwatch.drools;

import java.util.List;

/** Something that must hold of a fact for a rule to fire on it. */
sealed interface Check {
    record Holds(Term.Call predicate) implements Check {}

    /** Something that the source gives passes all the checks, as the subject at this depth. */
    record Draws(Term.Call source, Class<?> type, int depth, List<Check> checks) implements Check {}
}
