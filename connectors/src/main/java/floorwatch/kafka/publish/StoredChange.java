package floorwatch.kafka.publish;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.Nulls;
import floorwatch.event.BadEventException;
import floorwatch.formats.json.StoredFormat;
import floorwatch.provision.Layer;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RuleChange} as it stands on a topic. Its layers name their files by number, so that each text is stored once: first the
 * rules and the settings, then the scenarios, then {@code files}.
 *
 * @param language null in a bundle of the first
 */
record StoredChange(
        @JsonUnwrapped RuleChange.Summary summary,
        @Nullable Long language,
        @JsonSetter(nulls = Nulls.FAIL) List<TextFile> rules,
        @JsonSetter(nulls = Nulls.FAIL) List<TextFile> defaults,
        @JsonSetter(nulls = Nulls.FAIL) List<TextFile> settings,
        @JsonSetter(nulls = Nulls.FAIL) List<TextFile> scenarios,
        @Nullable NumberedLayer layer,
        @Nullable NumberedEdit edit,
        List<TextFile> files) {
    static final StoredFormat<StoredChange> FORMAT = new StoredFormat<>(StoredChange.class, 2);

    private static final int LONGEST_TEXT = 2000;

    record NumberedLayer(
            @JsonSetter(nulls = Nulls.FAIL) List<Integer> rules,
            @JsonSetter(nulls = Nulls.FAIL) List<Integer> sheets,
            @JsonSetter(nulls = Nulls.FAIL) List<Integer> scenarios) {
        /** Adds to the table the files that it lacks. */
        static NumberedLayer of(Layer layer, List<TextFile> table) {
            layer.files().stream().filter(file -> !table.contains(file)).forEachOrdered(table::add);
            Function<List<TextFile>, List<Integer>> numbers =
                    some -> some.stream().map(table::indexOf).toList();
            return new NumberedLayer(
                    numbers.apply(layer.rules()), numbers.apply(layer.sheets()), numbers.apply(layer.scenarios()));
        }

        Layer in(List<TextFile> table) {
            require(Stream.of(rules, sheets, scenarios)
                    .flatMap(List::stream)
                    .allMatch(number -> number >= 0 && number < table.size()));
            Function<List<Integer>, List<TextFile>> files =
                    some -> some.stream().map(table::get).toList();
            return new Layer(files.apply(rules), files.apply(sheets), files.apply(scenarios));
        }
    }

    record NumberedContribution(String id, Contribution.Kind kind, String author, String place, NumberedLayer files) {
        static NumberedContribution of(Contribution one, List<TextFile> table) {
            return new NumberedContribution(
                    one.id(), one.kind(), one.author(), one.place(), NumberedLayer.of(one.files(), table));
        }

        Contribution in(List<TextFile> table) {
            Contribution one = new Contribution(id, kind, author, place, files.in(table));
            require(!one.isSheet() || files.sheets.size() == 1);
            return one;
        }
    }

    record NumberedEdit(
            NumberedLayer before,
            NumberedLayer after,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean replaces,
            List<NumberedContribution> contributions,
            List<String> superseded,
            @Nullable String target) {
        static NumberedEdit of(Edit edit, List<TextFile> table) {
            return new NumberedEdit(
                    NumberedLayer.of(edit.before(), table),
                    NumberedLayer.of(edit.after(), table),
                    edit.replaces(),
                    edit.contributions().stream()
                            .map(one -> NumberedContribution.of(one, table))
                            .toList(),
                    edit.superseded(),
                    edit.target());
        }

        Edit in(List<TextFile> table) {
            return new Edit(
                    before.in(table),
                    after.in(table),
                    replaces,
                    contributions.stream().map(one -> one.in(table)).toList(),
                    superseded,
                    target);
        }
    }

    StoredChange {
        rules = shared(rules);
        defaults = shared(defaults);
        settings = shared(settings);
        scenarios = shared(scenarios);
        files = shared(files);
    }

    static StoredChange of(RuleChange change) {
        RuleBundle bundle = change.bundle();
        List<TextFile> table = table(List.of(bundle.rules(), bundle.settings(), change.scenarios()));
        int shared = table.size();
        return new StoredChange(
                change.summary(),
                bundle.language(),
                bundle.rules(),
                bundle.defaults(),
                bundle.settings(),
                change.scenarios(),
                change.result().layer() == null ? null : NumberedLayer.of(change.layer(), table),
                change.edit() == null ? null : NumberedEdit.of(change.edit(), table),
                table.subList(shared, table.size()));
    }

    /** Throws {@link BadEventException}. */
    RuleChange change() {
        List<TextFile> table = table(List.of(rules, settings, scenarios, files));
        return new RuleChange(
                text("id", summary.id()),
                text("action", summary.action()),
                text("author", summary.author()),
                summary.approver() == null ? null : text("approver", summary.approver()),
                text("reason", summary.reason()),
                summary.time(),
                edit == null ? null : edit.in(table),
                new RuleChange.Result(
                        text("version", summary.version()),
                        new RuleBundle(rules, defaults, settings, requireNonNullElse(language, 1L)),
                        scenarios,
                        layer == null ? null : layer.in(table),
                        summary.problems(),
                        summary.notes(),
                        summary.setAside()));
    }

    /** Most files are the same from one change to the next, so a history holds each text once. */
    private static List<TextFile> shared(List<TextFile> files) {
        return files.stream()
                .map(file -> new TextFile(file.path().intern(), file.text().intern()))
                .toList();
    }

    private static List<TextFile> table(List<List<TextFile>> parts) {
        return parts.stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
    }

    private static String text(String name, String text) {
        if (text.isBlank() || text.length() > LONGEST_TEXT) {
            throw new BadEventException(
                    name + " is missing, or is not text of at most " + LONGEST_TEXT + " characters");
        }
        return text;
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new BadEventException("its layer or its edit is not as a Floorwatch writes them");
        }
    }
}
