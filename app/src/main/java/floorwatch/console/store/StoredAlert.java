package floorwatch.console.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.kafka.journal.JournalPlace;
import org.jspecify.annotations.Nullable;

/**
 * An alert with where its review stands.
 *
 * @param raised null if its record named no place in the journal
 */
public record StoredAlert(
        @JsonUnwrapped PublishedAlert alert,
        Status status,
        @Nullable String assignee,
        @JsonIgnore @Nullable JournalPlace raised,
        @JsonIgnore boolean reviewed) {
    /** Where an alert's review stands. */
    public enum Status {
        OPEN,
        ESCALATED,
        CLOSED
    }
}
