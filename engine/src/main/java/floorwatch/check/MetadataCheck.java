package floorwatch.check;

import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.provision.DrlText;
import floorwatch.provision.Provision;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Holds a file's rules to the ids and descriptions that publishing needs. */
final class MetadataCheck {
    private static final Pattern ALERTS = Pattern.compile("\\.\\s*(alert|refuse)\\s*\\(");

    private MetadataCheck() {}

    static void check(RuleBundle bundle, Remarks remarks) {
        Outline outline = remarks.outline();
        TextFile file = outline.source();
        Set<String> seen = new HashSet<>();
        for (Outline.Rule rule : outline.rules()) {
            String id = rule.metadata().getOrDefault("id", "");
            if (id.isEmpty() || !seen.add(id)) {
                continue;
            }
            int place = Math.max(rule.start(), outline.code().indexOf('"' + id + '"'));
            if (!Provision.isId(id)) {
                remarks.refuse(place, "the id `" + id + "` must be " + Provision.ID_FORM);
            }
            List<TextFile> others = bundle.rules().stream()
                    .filter(other -> !other.equals(file)
                            && other.text().contains(id)
                            && DrlText.ids(other).contains(id))
                    .toList();
            for (String item : ALERTS.matcher(outline.code()).find()
                    ? List.of("citation", "meaning", "severity")
                    : List.of("citation", "meaning")) {
                if (Stream.concat(Stream.of(outline), others.stream().map(Outline::of))
                        .flatMap(one -> one.rules().stream())
                        .noneMatch(one -> id.equals(one.metadata().get("id"))
                                && !one.metadata().getOrDefault(item, "").isEmpty())) {
                    remarks.refuse(place, "`" + id + "` has no @" + item + "(\"...\")");
                }
            }
            // A provision may go on in a second file, if that does not describe itself again.
            others.stream()
                    .filter(other -> other.text().equals(file.text()) || (describes(other) && describes(file)))
                    .findFirst()
                    .ifPresent(other ->
                            remarks.refuse(place, "the id `" + id + "` is also that of a rule in " + other.path()));
        }
    }

    private static boolean describes(TextFile file) {
        return DrlText.withoutComments(file.text()).contains("@citation");
    }
}
