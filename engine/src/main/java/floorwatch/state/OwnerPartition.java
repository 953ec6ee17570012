package floorwatch.state;

import floorwatch.kernel.Partition;
import floorwatch.kernel.Ticket;
import floorwatch.reference.Directory;
import org.jspecify.annotations.Nullable;

/** Divides orders by their owners, until a participant is next declared. */
record OwnerPartition(Directory directory, long participantsDeclared) implements Partition {
    @Override
    public @Nullable Object keyOf(Ticket ticket) {
        return directory.owner(ticket.member(), ticket.account());
    }

    @Override
    public boolean isOutdated() {
        return participantsDeclared != directory.participantsDeclared();
    }
}
