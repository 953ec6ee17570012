package floorwatch.migration.rules;

import floorwatch.event.EventType;
import floorwatch.event.TypedDraft;
import floorwatch.migration.rules.Revision.Edit;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes out of a file of scenarios what is about a rule that is gone, and the values that an event used to be taken without. */
final class ScenarioUpgrade {
    private static final Pattern HEADING = Pattern.compile("(?im)^\\h*scenario\\b");
    private static final Pattern EVENT =
            Pattern.compile("(?m)^[^#=\\n]*?(\\w+)((?:\\h+[\\w.]+=(?:\"[^\"\\n]*\"|\\S*))+)\\h*$");
    private static final Pattern FIELD = Pattern.compile("\\h+([\\w.]+)=(?:\"([^\"]*)\"|(\\S*))");

    private ScenarioUpgrade() {}

    static Revision of(TextFile file, Set<String> droppedIds) {
        String text = file.text();
        String ids = droppedIds.isEmpty()
                ? "(?!)"
                : droppedIds.stream().map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")"));
        Pattern expects = Pattern.compile("(?m)^\\h*alert\\b.*\\brule=\"?" + ids + "\"?(\\s|$)");
        Pattern names = Pattern.compile(
                "(?m)^\\h*(set\\h+" + ids + "\\.\\w+=\\S+\\h*|exempt\\b.*\\brule=" + ids + "(\\h.*)?)$\\n?");
        List<Integer> starts =
                HEADING.matcher(text).results().map(MatchResult::start).toList();
        List<Edit> dropped = new ArrayList<>();
        for (int index = 0; index < starts.size(); index++) {
            int end = index + 1 < starts.size() ? starts.get(index + 1) : text.length();
            if (expects.matcher(text).region(starts.get(index), end).find()) {
                dropped.add(new Edit(
                        starts.get(index), end, "", "this scenario is of a rule that is gone, and goes with it"));
            }
        }
        if (!dropped.isEmpty() && dropped.size() == starts.size()) {
            return new Revision(
                    file,
                    List.of(new Edit(
                            0, text.length(), "", "these scenarios are of a rule that is gone, and go with it")));
        }
        Stream<Edit> lesser = Stream.concat(
                names.matcher(text)
                        .results()
                        .map(line -> new Edit(
                                line.start(),
                                line.end(),
                                "",
                                "this line is for a rule that is gone, and goes with it")),
                EVENT.matcher(text).results().flatMap(line -> misfits(text, line)));
        return new Revision(
                file,
                Stream.concat(
                                dropped.stream(),
                                lesser.filter(edit -> dropped.stream()
                                        .noneMatch(
                                                whole -> whole.start() <= edit.start() && edit.start() < whole.end())))
                        .toList());
    }

    private static Stream<Edit> misfits(String text, MatchResult line) {
        EventType type = EventType.labelled(line.group(1));
        if (type == null || HEADING.matcher(line.group()).lookingAt()) {
            return Stream.empty();
        }
        List<String> attributes = FirstLanguage.ALSO_ATTRIBUTES.getOrDefault(type.label(), List.of());
        return FIELD.matcher(text)
                .region(line.start(2), line.end(2))
                .results()
                .filter(given -> attributes.contains(given.group(1)))
                .filter(given -> isMisfit(type, given.group(1), given.group(given.group(2) != null ? 2 : 3)))
                .map(given -> new Edit(
                        given.start(),
                        given.end(),
                        "",
                        "`" + given.group().strip() + "` would now make a dead letter, and is taken out"));
    }

    private static boolean isMisfit(EventType type, String name, String value) {
        return !value.isEmpty()
                && type.fields().stream()
                        .anyMatch(field -> field.label().equals(name) && !TypedDraft.fits(field, value));
    }
}
