package floorwatch.cli;

import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.LayerDifferences;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change of rules in words: each file and each row that it adds or removes. */
final class ChangeLines {
    private ChangeLines() {}

    /** What was already set aside {@code before} is not told again. */
    static List<String> of(LayerDifferences differences, RuleChange change, @Nullable RuleChange before) {
        List<String> lines = new ArrayList<>();
        for (LayerDifferences.OfFile file : differences.ruleFiles()) {
            lines.add(switch (file.fate()) {
                        case ADDED -> "+ ";
                        case CHANGED -> "~ ";
                        case REMOVED -> "- ";
                    }
                    + file.path());
        }
        for (LayerDifferences.OfSheet sheet : differences.rows()) {
            sheet.removed().forEach(row -> lines.add("- " + sheet.sheet() + ": " + row));
            sheet.added().forEach(row -> lines.add("+ " + sheet.sheet() + ": " + row));
        }
        if (lines.isEmpty()) {
            lines.add("No file or row of your own is added or removed.");
        }
        change.result().notes().forEach(note -> lines.add("Note: " + note));
        change.result().setAside().stream()
                .filter(line -> before == null || !before.result().setAside().contains(line))
                .forEach(line -> lines.add("Set aside: " + line));
        return lines;
    }
}
