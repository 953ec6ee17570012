package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAll;
import static org.apache.commons.collections4.IterableUtils.matchesAny;
import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.Resources;
import floorwatch.formats.text.MappingLine;
import floorwatch.formats.text.Texts;
import floorwatch.lifecycle.CannotStartException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user has said about blotters, and behind that what the shipped layouts say. */
public final class Mapping {

    /** The lines for every table, and then each section's. */
    private final List<Directives> parts;

    /** Read when first needed, since most runs have no blotter. */
    private static final class Layouts {
        static final List<Directives> ALL = Resources.table(Mapping.class, "layouts/index.txt").stream()
                .map(line -> line.get(0))
                .flatMap(name -> parse(name, Resources.lines(Mapping.class, "layouts/" + name + ".mapping")).stream())
                .filter(part -> !part.signature.isEmpty())
                .toList();
    }

    private Mapping(List<Directives> parts) {
        this.parts = parts;
    }

    /** Throws {@link CannotStartException} for a file or a zone that makes no sense. */
    public static Mapping read(@Nullable Path file, @Nullable String zone) {
        return of(String.valueOf(file), file == null ? "" : Texts.read(file)).with("zone", zone);
    }

    /** Overrules a setting by a command's option of that name, if it is given. Throws {@link CannotStartException}. */
    public Mapping with(String setting, @Nullable String value) {
        if (value != null) {
            parts.forEach(part -> part.set(setting, value, "--" + setting));
        }
        return this;
    }

    /** That of every text file; null if each file's is to be told from its bytes. */
    public @Nullable Charset encoding() {
        Directives said = find(parts, part -> part.settings.containsKey("encoding"));
        return said == null ? null : Charset.forName(said.settings.get("encoding"));
    }

    /** Throws {@link CannotStartException} for a line that makes no sense, naming the origin and the line. */
    public static Mapping of(String origin, String text) {
        return new Mapping(parse(origin, text.lines().toList()));
    }

    /** The fields that a column can give. */
    public static List<String> fields() {
        return Synonyms.fields();
    }

    /** What a word can mean, for each field that is told in words. */
    public static Map<String, List<String>> meanings() {
        return CellWords.MEANINGS;
    }

    /** Whether, having been made for one header, it suits another: the same one, or one with every column that it names. */
    public boolean suits(List<String> madeFor, List<String> other) {
        Header first = new Header(madeFor);
        Header second = new Header(other);
        List<String> named = new ArrayList<>();
        own(first).forEach(part -> Stream.of(part.signature, part.columns()).forEach(named::addAll));
        named.removeIf(column -> first.indexOf(column) < 0);
        boolean same = matchesAll(named, column -> first.bareName(column).equals(second.bareName(column)));
        return named.isEmpty() ? madeFor.equals(other) : same;
    }

    /** What the user says of every table. */
    Directives general() {
        return parts.get(0);
    }

    /** What the user says of a table with this header, the stronger first. */
    List<Directives> own(Header header) {
        Directives best = Collections.max(
                select(parts, part -> fits(part, header)), Comparator.comparingInt(part -> part.signature.size()));
        return best.signature.isEmpty() ? List.of(best) : List.of(best, general());
    }

    Optional<Directives> layout(Header header) {
        boolean none = matchesAny(own(header), part -> part.settings.containsKey("layout"));
        return Optional.ofNullable(find(Layouts.ALL, part -> !none && fits(part, header)));
    }

    /** All that is said of a table with this header, the strongest first. */
    List<Directives> about(Header header) {
        return Stream.concat(own(header).stream(), layout(header).stream()).toList();
    }

    /** Whether it has sections, and none is for any of these. */
    boolean missesAll(Collection<Header> headers) {
        return parts.size() > 1 && matchesAll(headers, header -> own(header).size() == 1);
    }

    private static boolean fits(Directives part, Header header) {
        return part.signature.stream().allMatch(column -> header.indexOf(column) >= 0);
    }

    private static List<Directives> parse(String origin, List<String> lines) {
        List<Directives> parts = new ArrayList<>(List.of(new Directives(origin, List.of())));
        MappingLine.read(origin, lines, "write field = Column, field = \"value\" or field.word = value", line -> {
            if (line.sets("table")) {
                parts.add(new Directives(origin, List.of(line.value().split("\\s*,\\s*", -1))));
            } else {
                parts.get(parts.size() - 1).add(line);
            }
        });
        return parts;
    }
}
