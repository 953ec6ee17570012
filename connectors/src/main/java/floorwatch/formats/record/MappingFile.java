package floorwatch.formats.record;

import static org.apache.commons.collections4.CollectionUtils.collect;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Spelling;
import floorwatch.formats.text.MappingLine;
import floorwatch.formats.text.Texts;
import floorwatch.lifecycle.CannotStartException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The file that says what a firm's own fields and words mean on its topics. */
public final class MappingFile {
    private MappingFile() {}

    /** The mapping of each of these topics of which the file says anything. Throws {@link CannotStartException}, naming the place. */
    public static Map<String, FieldMapping> read(Path file, List<String> topics) {
        // The lines before the first topic's are kept under a name that no topic has.
        Map<String, MappingSection> sections = new HashMap<>();
        List<String> current = new ArrayList<>(List.of(""));
        String advice = "write field = theirName, field = \"value\", field.word = value or topic = NAME";
        MappingLine.read(file.toString(), Texts.read(file).lines().toList(), advice, line -> {
            if (line.sets("topic")) {
                current.clear();
                current.addAll(named(line, topics));
            } else {
                current.forEach(topic -> sections.computeIfAbsent(topic, unused -> new MappingSection())
                        .add(line));
            }
        });
        Map<String, FieldMapping> mappings = new HashMap<>();
        for (String topic : topics) {
            List<MappingSection> own = select(Arrays.asList(sections.get(topic), sections.get("")), Objects::nonNull);
            if (!own.isEmpty()) {
                mappings.put(topic, new FieldMapping(own));
            }
        }
        return mappings;
    }

    private static List<String> named(MappingLine line, List<String> topics) {
        List<String> names = List.copyOf(collect(List.of(line.value().split("\\s*,\\s*", -1)), MappingLine::unquoted));
        for (String name : names) {
            if (!topics.contains(name)) {
                throw line.refusal(
                        "`" + name + "` is not a firm's topic in topic.inputs" + Spelling.hint(name, topics));
            }
        }
        return names;
    }
}
