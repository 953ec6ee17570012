package floorwatch.console.editor;

import static java.util.Objects.requireNonNullElse;

import floorwatch.bundle.Bundles;
import floorwatch.console.request.Description;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.formats.json.Json;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.DrlText;
import floorwatch.provision.Layer;
import floorwatch.provision.Merge;
import floorwatch.provision.ParameterFile;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** An author's edits, each to the version that its author saw. The service keeps no drafts: each request brings its own. */
public record Draft(
        @Description("Each replaces the one with its path, and an empty one takes it out")
        List<File> files,

        List<ParameterCells> parameters,

        @Description("The version that is edited, or else the one in force. Only what differs from it is changed.")
        @Nullable
        String base) {
    /** In bytes. */
    static final int LARGEST = 4 << 20;

    /** Holds the rows that were set in the form. */
    private static final String FORM_FILE = "console/parameters.csv";

    private static final Pattern PLACE = Pattern.compile("(.+?\\.\\w+):(\\d{1,9})(?::\\d+)?: (.*)", Pattern.DOTALL);

    /** A file as its author has left it. */
    public record File(
            String path,
            @Nullable String text,

            @Description("If it was read at another version than the draft's") @Nullable
            String base) {
        public File {
            path = Request.text("path", path, 500);
            if (!path.matches("(?i)\\P{C}+\\.(drl|csv|tsv|xlsx?|scenarios)")) {
                throw Refusal.bad("the path \"" + path + "\" must end in .drl, .csv or .scenarios");
            }
        }

        TextFile file() {
            return new TextFile(path, requireNonNullElse(text, ""));
        }
    }

    /** A problem or a warning, with its place if it has one. */
    public record Finding(
            String message,
            @Nullable String path,
            @Nullable Integer line,

            @Description("The index of one of the draft's rows") @Nullable
            Integer parameter) {
        static Finding of(String message) {
            return new Finding(message, null, null, null);
        }
    }

    public Draft {
        for (ParameterCells row : parameters) {
            Request.text("rule", row.rule(), 200);
            Request.text("parameter", row.parameter(), 200);
        }
    }

    /** A row that gives no reason of its own takes the change's. Throws {@link BadRulesException}. */
    Edit edit(RuleHistory history, String reason) {
        Layer before = layerAt(history, base);
        Layer after = before;
        for (File edited : files) {
            TextFile file = edited.file();
            Layer seen = layerAt(history, StringUtils.defaultIfEmpty(edited.base, base));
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
        if (!parameters.isEmpty()) {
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
                        files.stream().flatMap(file -> DrlText.ids(file.file()).stream()),
                        parameters.stream().map(ParameterCells::rule))
                .collect(Collectors.toSet());
    }

    /** Gives each problem its place: a file and line, or the index of one of the draft's rows. */
    List<Finding> placed(List<String> problems) {
        return problems.stream().map(this::placed).toList();
    }

    private Finding placed(String problem) {
        Matcher parts = PLACE.matcher(problem);
        if (!parts.matches()) {
            return Finding.of(problem);
        }
        int line = Integer.parseInt(parts.group(2));
        return parts.group(1).equals(FORM_FILE) && line >= 2 && line < 2 + parameters.size()
                ? new Finding(parts.group(3), null, null, line - 2)
                : new Finding(parts.group(3), parts.group(1), line, null);
    }

    /** A merge puts these rows before the others of their file. */
    private TextFile form(String reason) {
        return new TextFile(
                FORM_FILE,
                Stream.concat(
                                Stream.of(String.join(",", ParameterFile.COLUMNS)),
                                parameters.stream().map(row -> line(row, reason)))
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    private static String line(ParameterCells row, String reason) {
        Map<String, Object> cells = Json.fields(row);
        cells.merge("reason", reason, (own, change) -> own.equals("") ? change : own);
        return CSVFormat.DEFAULT.format(ParameterFile.COLUMNS.stream()
                .map(column -> cells.getOrDefault(column, "").toString().replaceAll("\\s+", " "))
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
