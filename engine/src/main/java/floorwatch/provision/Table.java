package floorwatch.provision;

import java.math.BigDecimal;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** The steps of a table parameter. Immutable. */
final class Table {
    private final BigDecimal[] steps;
    private final Setting[] settings;

    Table(NavigableMap<BigDecimal, Setting> bySteps) {
        steps = bySteps.keySet().toArray(BigDecimal[]::new);
        settings = bySteps.values().toArray(Setting[]::new);
    }

    /** The value of the highest step that is in force and at most the argument, or null. */
    @Nullable
    BigDecimal at(BigDecimal argument, Parameters.Place place) {
        for (int i = steps.length - 1; i >= 0; i--) {
            Setting.Choice choice = steps[i].compareTo(argument) <= 0 ? settings[i].at(place) : null;
            if (choice != null) {
                return (BigDecimal) choice.value();
            }
        }
        return null;
    }
}
