package floorwatch.formats.blotter;

import floorwatch.formats.source.Source;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** The names of a table's columns. */
record Header(List<String> names) {
    static final Header NONE = new Header(List.of());

    private static final int LEAST_KNOWN = 3;

    /** Whether it names a time or a date, and a few fields more. */
    boolean isBlotters(Mapping mapping) {
        List<String> known = knownFields(mapping);
        return known.size() >= LEAST_KNOWN && known.stream().anyMatch(Synonyms.TIMES::contains);
    }

    /** The field of each column that has one, by its name alone. */
    List<String> knownFields(Mapping mapping) {
        Map<Integer, String> fields = new TreeMap<>();
        for (Directives part : mapping.about(this)) {
            part.bindings.stream()
                    .filter(binding -> !binding.field().equals("carry"))
                    .forEach(binding -> fields.putIfAbsent(indexOf(binding.column()), binding.field()));
        }
        fields.remove(-1);
        for (int column = 0; column < names.size(); column++) {
            Synonyms.Synonym usual = Synonyms.of(names.get(column));
            if (usual != null) {
                fields.putIfAbsent(column, usual.field());
            }
        }
        return List.copyOf(fields.values());
    }

    /** The column that a mapping means by its name, as "column7", or as "after Price"; -1 if there is none. */
    int indexOf(String column) {
        if (names.contains(column)) {
            return names.indexOf(column);
        }
        String bare = Synonyms.bare(column);
        for (int i = 0; i < names.size(); i++) {
            if (!bare.isEmpty() && Synonyms.bare(names.get(i)).equals(bare)) {
                return i;
            }
        }
        int before = column.startsWith("after ") ? indexOf(column.substring("after ".length())) : -1;
        int place = before >= 0
                ? before + 1
                : bare.matches("column\\d{1,4}") ? Integer.parseInt(bare.substring(6)) - 1 : -1;
        return place < names.size() ? place : -1;
    }

    /** The name by which {@link #indexOf} finds this column. */
    String reference(int column) {
        String name = names.get(column);
        return name.matches("[^\"=,\\n]+") && names.indexOf(name) == column ? name : numbered(column);
    }

    /** Whether a column's name, without case, punctuation or what is in brackets, is one of these. */
    boolean fits(int column, Pattern bareNames) {
        return bareNames
                .matcher(Synonyms.bare(names.get(column).replaceFirst("\\(.*", "")))
                .matches();
    }

    static String numbered(int column) {
        return "column" + (column + 1);
    }

    @Override
    public String toString() {
        return Source.some(
                names.stream()
                        .filter(name -> !name.isEmpty())
                        .map(name -> StringUtils.abbreviate(name, 60))
                        .toList(),
                40);
    }
}
