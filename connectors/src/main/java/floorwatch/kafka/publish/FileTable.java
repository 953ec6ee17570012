package floorwatch.kafka.publish;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import floorwatch.event.Values;
import floorwatch.provision.Layer;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the layers and the edit of one stored change. They name files by number, so that each text is stored once: first the
 * bundle's rules and settings, then the scenarios, then the change's {@code files}.
 */
final class FileTable {
    private final List<TextFile> files = new ArrayList<>();
    private final int shared;

    FileTable(RuleBundle bundle, List<TextFile> scenarios, List<TextFile> further) {
        Stream.of(bundle.rules(), bundle.settings(), scenarios).forEach(files::addAll);
        shared = files.size();
        files.addAll(further);
    }

    /** Those that have been written, and are not the bundle's or the scenarios. */
    List<TextFile> further() {
        return files.subList(shared, files.size());
    }

    Map<String, Object> written(Layer layer) {
        return new Fields()
                .with("rules", numbers(layer.rules()))
                .with("sheets", numbers(layer.sheets()))
                .with("scenarios", numbers(layer.scenarios()))
                .map();
    }

    Map<String, Object> written(Edit edit) {
        return new Fields()
                .with("before", written(edit.before()))
                .with("after", written(edit.after()))
                .flag("replaces", edit.replaces())
                .with(
                        "contributions",
                        edit.contributions().stream()
                                .map(one -> new Fields()
                                        .with("id", one.id())
                                        .with("kind", one.kind().name())
                                        .with("author", one.author())
                                        .with("place", one.place())
                                        .with("files", written(one.files()))
                                        .map())
                                .toList())
                .with("superseded", edit.superseded())
                .with("target", edit.target())
                .map();
    }

    /** Throws {@link BadEventException}. */
    Layer layer(@Nullable Object json) {
        Map<?, ?> fields = as(Map.class, json);
        return new Layer(files(fields.get("rules")), files(fields.get("sheets")), files(fields.get("scenarios")));
    }

    /** Throws {@link BadEventException}. */
    Edit edit(Object json) {
        Map<?, ?> fields = as(Map.class, json);
        return new Edit(
                layer(fields.get("before")),
                layer(fields.get("after")),
                Values.isTrue(fields.get("replaces")),
                items(fields.get("contributions")).map(this::contribution).toList(),
                items(fields.get("superseded")).map(id -> as(String.class, id)).toList(),
                fields.get("target") instanceof String id ? id : null);
    }

    private Contribution contribution(Object json) {
        Map<?, ?> fields = as(Map.class, json);
        Layer given = layer(fields.get("files"));
        Contribution one = new Contribution(
                as(String.class, fields.get("id")),
                Stream.of(Contribution.Kind.values())
                        .filter(kind -> kind.name().equals(fields.get("kind")))
                        .findAny()
                        .orElseThrow(FileTable::damaged),
                as(String.class, fields.get("author")),
                as(String.class, fields.get("place")),
                given);
        if (one.isSheet() && given.sheets().size() != 1) {
            throw damaged();
        }
        return one;
    }

    private List<Long> numbers(List<TextFile> some) {
        some.stream().filter(file -> !files.contains(file)).forEachOrdered(files::add);
        return some.stream().map(file -> (long) files.indexOf(file)).toList();
    }

    private List<TextFile> files(@Nullable Object numbers) {
        return items(numbers)
                .map(item -> {
                    long number = as(Long.class, item);
                    if (number < 0 || number >= files.size()) {
                        throw damaged();
                    }
                    return files.get((int) number);
                })
                .toList();
    }

    private static Stream<?> items(@Nullable Object json) {
        List<?> items = as(List.class, json);
        return items.stream();
    }

    private static <T> T as(Class<T> type, @Nullable Object json) {
        if (json == null || !type.isInstance(json)) {
            throw damaged();
        }
        return type.cast(json);
    }

    private static BadEventException damaged() {
        return new BadEventException("its layer or its edit is not as a Floorwatch writes them");
    }
}
