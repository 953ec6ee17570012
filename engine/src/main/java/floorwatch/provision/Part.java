package floorwatch.provision;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The least that a change adds or removes: a row, a file of rules or a file of scenarios. Two parts are equal if they say the same,
 * whatever file or folder they stand in. Two that differ are rivals if one claims what the other holds, as two values of one parameter do.
 */
record Part(String identity, List<String> holds, List<String> claims, Supplier<String> label) {
    /** Two authors may each have a {@code rules.drl}, so a name is claimed only by a file that has no ids, or that replaces a shipped one. */
    static Part ofRules(TextFile file, Predicate<String> isShippedName) {
        List<String> ids = DrlText.ids(file).stream().map(id -> "id " + id).toList();
        List<String> holds = new ArrayList<>(ids);
        holds.add("name " + file.name());
        return new Part(
                file.name() + "\n" + file.text(),
                holds,
                ids.isEmpty() || isShippedName.test(file.name()) ? holds : ids,
                () -> "the file " + file.path());
    }

    /** A file that is known by its name alone. */
    static Part ofFile(TextFile file) {
        List<String> name = List.of("name " + file.name());
        return new Part(file.name() + "\n" + file.text(), name, name, () -> "the file " + file.path());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Part part && identity.equals(part.identity);
    }

    @Override
    public int hashCode() {
        return identity.hashCode();
    }

    @Override
    public String toString() {
        return label.get();
    }
}
