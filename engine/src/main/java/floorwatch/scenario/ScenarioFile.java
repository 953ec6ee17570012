package floorwatch.scenario;

import floorwatch.event.BadEventException;
import floorwatch.event.Values;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.TextFile;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a {@code .scenarios} file into its scenarios. What stands before the first one begins every one. */
public final class ScenarioFile {
    private static final Pattern HEADING = Pattern.compile("scenario\\b:?\\s*(.*)", Pattern.CASE_INSENSITIVE);

    private ScenarioFile() {}

    /** Throws {@link BadRulesException}, naming the line, when the file cannot be read. */
    public static List<Scenario> read(TextFile file) {
        List<Scenario> scenarios = new ArrayList<>();
        List<ScenarioLine> common = new ArrayList<>();
        List<ScenarioLine> lines = common;
        String title = null;
        String titlePlace = "";
        int number = 0;
        for (String raw : file.text().lines().toList()) {
            String text = raw.replace('\u00a0', ' ')
                    .replaceAll("[\u201c\u201d]", "\"")
                    .strip();
            String place = file.path() + ":" + ++number;
            Matcher heading = HEADING.matcher(text);
            if (heading.matches()) {
                if (title != null) {
                    scenarios.addAll(forms(title, titlePlace, lines));
                }
                title = heading.group(1);
                titlePlace = place;
                lines = new ArrayList<>(common);
            } else if (!text.isEmpty() && !text.startsWith("#")) {
                lines.add(ScenarioLine.parse(place, text));
            }
        }
        if (title == null) {
            throw new BadRulesException(file.path() + ": no line starts with `scenario:`");
        }
        scenarios.addAll(forms(title, titlePlace, lines));
        return scenarios;
    }

    /** The scenario as written and, if it has a {@code mirror} line, with buying and selling swapped. */
    private static List<Scenario> forms(String title, String place, List<ScenarioLine> lines) {
        List<ScenarioLine> body =
                lines.stream().filter(line -> !line.startsWith("mirror")).toList();
        Scenario written = new ScenarioBuilder().build(title, place, body);
        ScenarioLine mirror = lines.stream()
                .filter(line -> line.startsWith("mirror"))
                .reduce((first, later) -> later)
                .orElse(null);
        String centre =
                mirror == null ? "off" : mirror.words().get(mirror.words().size() - 1);
        if (mirror == null || centre.equals("off")) {
            return List.of(written);
        }
        try {
            BigDecimal price = Values.number("the price to mirror about", centre);
            return List.of(
                    written,
                    new ScenarioBuilder()
                            .build(
                                    title + " (mirrored)",
                                    place,
                                    body.stream()
                                            .map(line -> line.mirrored(price))
                                            .toList()));
        } catch (BadEventException e) {
            throw new BadRulesException(mirror.place() + ": " + e.reason());
        }
    }
}
