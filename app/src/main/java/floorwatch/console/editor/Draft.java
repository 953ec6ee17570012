package floorwatch.console.editor;

import static java.util.Objects.requireNonNullElse;

import floorwatch.bundle.Bundles;
import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.event.Fields;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.DrlText;
import floorwatch.provision.Layer;
import floorwatch.provision.Merge;
import floorwatch.provision.ParameterFile;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** An author's edits, each to the version that its author saw. The service keeps no drafts: each request brings its own. */
final class Draft {
    static final List<String> FIELDS = List.of("files", "parameters", "base");

    /** Holds the rows that were set in the form. */
    private static final String FORM_FILE = "console/parameters.csv";

    private static final Pattern PLACE = Pattern.compile("(.+?\\.\\w+):(\\d{1,9})(?::\\d+)?: (.*)", Pattern.DOTALL);

    private final List<TextFile> files = new ArrayList<>();
    private final List<JsonFields> rows;
    private final @Nullable String base;

    /** By path, for the files that were opened at another version than the draft's. */
    private final Map<String, String> bases = new HashMap<>();

    Draft(JsonFields request) {
        for (JsonFields file : request.objects("files")) {
            String path = file.only(List.of("path", "text", "base")).words("path", 500);
            if (!path.matches("(?i)\\P{C}+\\.(drl|csv|tsv|xlsx?|scenarios)")) {
                throw Refusal.bad("the path \"" + path + "\" must end in .drl, .csv or .scenarios");
            }
            files.add(new TextFile(path, requireNonNullElse(file.optional("text"), "")));
            Optional.ofNullable(file.optional("base")).ifPresent(version -> bases.put(path, version));
        }
        base = request.optional("base");
        rows = request.objects("parameters").stream()
                .map(row -> row.only(ParameterFile.COLUMNS))
                .toList();
        rows.forEach(row -> Stream.of("rule", "parameter").forEach(name -> row.words(name, 200)));
    }

    /** A row that gives no reason of its own takes the change's. Throws {@link BadRulesException}. */
    Edit edit(RuleHistory history, String reason) {
        Layer before = layerAt(history, base);
        Layer after = before;
        for (TextFile file : files) {
            Layer seen = layerAt(history, bases.getOrDefault(file.path(), base));
            boolean isRule = file.path().matches("(?i).*\\.drl")
                    || seen.rules().stream().anyMatch(rule -> rule.path().equals(file.path()));
            boolean turnsOff = isRule && Bundles.packs().hasFileCalled(file.name());
            TextFile was = seen.files().stream()
                    .filter(old -> old.path().equals(file.path()))
                    .findFirst()
                    .orElse(null);
            before = laid(before, file, isRule, was);
            after = laid(after, file, isRule, file.text().isBlank() && !turnsOff ? null : file);
        }
        if (!rows.isEmpty()) {
            Layer form = Layer.ofSheets(List.of(form(reason)));
            after = after.withSheets(
                    new Merge(Bundles.packs(), after, Layer.EMPTY, form, Layer.EMPTY, Merge.Winner.EDIT)
                            .layer()
                            .sheets());
        }
        return Edit.between(before, after);
    }

    /** The rule ids that its files and rows name. A row may name a family of them. */
    Set<String> touched() {
        return Stream.concat(
                        files.stream().flatMap(file -> DrlText.ids(file).stream()),
                        rows.stream().map(row -> row.text("rule")))
                .collect(Collectors.toSet());
    }

    /** Gives each problem its place: a file and line, or the index of one of the draft's rows. */
    List<Map<String, Object>> placed(List<String> problems) {
        return problems.stream()
                .map(problem -> {
                    Matcher parts = PLACE.matcher(problem);
                    if (!parts.matches()) {
                        return new Fields().with("message", problem).map();
                    }
                    int line = Integer.parseInt(parts.group(2));
                    Fields fields = new Fields().with("message", parts.group(3));
                    return (parts.group(1).equals(FORM_FILE) && line >= 2 && line < 2 + rows.size()
                                    ? fields.with("parameter", line - 2)
                                    : fields.with("path", parts.group(1)).with("line", line))
                            .map();
                })
                .toList();
    }

    /** A merge puts these rows before the others of their file. */
    private TextFile form(String reason) {
        return new TextFile(
                FORM_FILE,
                Stream.concat(
                                Stream.of(String.join(",", ParameterFile.COLUMNS)),
                                rows.stream().map(row -> line(row, reason)))
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private static String line(JsonFields row, String reason) {
        return CSVFormat.DEFAULT.format(ParameterFile.COLUMNS.stream()
                .map(column -> requireNonNullElse(row.optional(column), column.equals("reason") ? reason : "")
                        .replaceAll("\\s+", " "))
                .toArray());
    }

    private static Layer layerAt(RuleHistory history, @Nullable String version) {
        return version == null
                ? history.layer()
                : history.last(change -> change.tookEffect() && change.version().equals(version))
                        .orElseThrow(() -> Refusal.conflict(
                                "this change was made to version " + version + ", which has not been in force"))
                        .layer();
    }

    /** The layer with another file at this one's path, or with null none. */
    private static Layer laid(Layer layer, TextFile at, boolean isRule, @Nullable TextFile file) {
        List<TextFile> all =
                new ArrayList<>(isRule ? layer.rules() : isScenarios(at) ? layer.scenarios() : layer.sheets());
        int index = all.stream().map(TextFile::path).toList().lastIndexOf(at.path());
        if (index >= 0) {
            all.remove(index);
        }
        if (file != null) {
            all.add(index >= 0 ? index : all.size(), file);
        }
        return isRule
                ? layer.withRules(all)
                : isScenarios(at) ? new Layer(layer.rules(), layer.sheets(), all) : layer.withSheets(all);
    }

    private static boolean isScenarios(TextFile file) {
        return file.path().matches("(?i).*\\.scenarios");
    }
}
