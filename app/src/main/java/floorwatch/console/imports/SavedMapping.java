package floorwatch.console.imports;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.formats.blotter.Mapping;
import floorwatch.lifecycle.CannotStartException;
import java.time.Instant;
import java.util.List;

/**
 * One version of a mapping that has a name.
 *
 * @param version counts from 1, in the topic's order
 */
public record SavedMapping(@JsonUnwrapped Edition edition, long version) {
    /** The columns are the header that it was made for. */
    public record Edition(String name, String mapping, List<String> columns, String by, Instant time) {}

    boolean suits(List<String> header) {
        try {
            return Mapping.of(edition.name, edition.mapping).suits(edition.columns, header);
        } catch (CannotStartException writtenByAnotherRelease) {
            return false;
        }
    }
}
