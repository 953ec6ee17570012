package floorwatch.bundle;

import floorwatch.event.Resources;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;

/** A working rule to start from. */
public final class NewRule {
    private NewRule() {}

    /** Its DRL, its parameters and a passing scenario, each named for the id. */
    public static List<TextFile> files(String id) {
        List<TextFile> files = new ArrayList<>();
        for (String ending : List.of("drl", "csv", "scenarios")) {
            String template = Resources.text(NewRule.class, "new-rule." + ending);
            files.add(new TextFile(id + "." + ending, template.replace("RULE_ID", id)));
        }
        return files;
    }
}
