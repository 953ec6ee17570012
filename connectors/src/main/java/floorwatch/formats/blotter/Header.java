package floorwatch.formats.blotter;

import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.ListUtils.select;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.StringUtils;

/** The names of a table's columns. */
record Header(List<String> names) {
    private static final int LEAST_KNOWN = 3;

    /** Whether it names a time or a date, and a few fields more. */
    boolean isBlotters(Mapping mapping) {
        Collection<String> known = knownFields(mapping);
        return known.size() >= LEAST_KNOWN && !Collections.disjoint(known, Synonyms.TIMES);
    }

    /** The field of each column that has one, by its name alone. */
    Collection<String> knownFields(Mapping mapping) {
        Map<Integer, String> fields = new TreeMap<>();
        for (Directives part : mapping.about(this)) {
            select(part.bindings, one -> !one.field().equals("carry"))
                    .forEach(one -> fields.putIfAbsent(indexOf(one.column()), one.field()));
        }
        fields.remove(-1);
        for (int column = 0; column < names.size(); column++) {
            Synonyms.Synonym usual = Synonyms.of(names.get(column));
            fields.computeIfAbsent(column, unused -> usual == null ? null : usual.field());
        }
        return fields.values();
    }

    /** The column that a mapping means by its name, as "column7", or as "after Price"; -1 if there is none. */
    int indexOf(String column) {
        String bare = Synonyms.bare(column);
        String named = names.contains(column) ? column : find(names, name -> bare.equals(Synonyms.bare(name)));
        if (named != null && (!bare.isEmpty() || named.equals(column))) {
            return names.indexOf(named);
        }
        int before = column.startsWith("after ") ? indexOf(column.substring("after ".length())) : -1;
        int number = bare.matches("column\\d{1,4}") ? Integer.parseInt(bare.substring("column".length())) : 0;
        int place = before >= 0 ? before + 1 : number - 1;
        return place < names.size() ? place : -1;
    }

    /** Punctuation if there is no such column. */
    String bareName(String column) {
        return indexOf(column) < 0 ? "?" : Synonyms.bare(names.get(indexOf(column)));
    }

    /** The name by which {@link #indexOf} finds this column. */
    String reference(Column column) {
        return column.name.matches("[^\"=,\\n]+") ? attribute(column) : numbered(column);
    }

    /** The name under which rules see it. */
    String attribute(Column column) {
        return column.name.isEmpty() || names.indexOf(column.name) != column.place ? numbered(column) : column.name;
    }

    static String numbered(Column column) {
        return "column" + (column.place + 1);
    }

    @Override
    public String toString() {
        return StringUtils.abbreviate(String.join(", ", select(names, name -> !name.isEmpty())), 800);
    }
}
