package floorwatch.provision;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a table parameter. It is not changed once its {@link Parameters} have been made. */
final class StepTable {
    private record Step(BigDecimal least, Setting setting) {}

    private final List<Step> steps = new ArrayList<>();

    /** Adds the step if it is new. */
    Setting setting(BigDecimal least) {
        int index = (int)
                steps.stream().filter(step -> step.least.compareTo(least) < 0).count();
        if (index == steps.size() || steps.get(index).least.compareTo(least) != 0) {
            steps.add(index, new Step(least, new Setting()));
        }
        return steps.get(index).setting;
    }

    Stream<Setting> settings() {
        return steps.stream().map(Step::setting);
    }

    /** The value of the highest step that is in force and at most the argument, or null. */
    @Nullable
    BigDecimal at(BigDecimal argument, Parameters.Place place) {
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            Setting.Choice choice = step.least.compareTo(argument) <= 0 ? step.setting.at(place) : null;
            if (choice != null) {
                return (BigDecimal) choice.value();
            }
        }
        return null;
    }
}
