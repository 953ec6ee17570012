package floorwatch.formats.source;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Event;
import floorwatch.state.Timekeeper;
import floorwatch.state.Timekeeper.Neighbours;
import floorwatch.state.Timelines.Place;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Takes a file's events through a {@link Timekeeper}. After a jump in time it holds a few back, to see what follows. */
public final class TimedItems {
    private final Timekeeper keeper = new Timekeeper(List.of());
    private final Deque<Item.Good> held = new ArrayDeque<>();
    private final BiConsumer<Item.Good, Place> taker;
    private final Timekeeper.Sink sink = this::give;
    private Item.@Nullable Good current;

    public TimedItems(BiConsumer<Item.Good, Place> taker) {
        this.taker = taker;
    }

    public void accept(Item.Good record) {
        held.add(record);
        release(Timekeeper.NEIGHBOURS);
    }

    /** The input has ended. */
    public void finish() {
        release(0);
        keeper.finish(sink);
    }

    private void release(int wanted) {
        while (!held.isEmpty()) {
            boolean jump = keeper.isJump(held.element().event());
            if (jump && held.size() <= wanted) {
                return;
            }
            current = held.remove();
            List<Event> next = jump ? held.stream().map(Item.Good::event).toList() : List.of();
            Neighbours neighbours = jump ? new Neighbours(Long.MAX_VALUE, next) : Neighbours.NONE;
            keeper.place(current.event(), neighbours, Timekeeper.NOT_SENT, sink);
        }
    }

    private void give(Event event, Place place, boolean added) {
        Item.Good record = requireNonNull(current);
        boolean same = event.equals(record.event());
        taker.accept(
                same ? record : new Item.Good(record.file(), record.line(), event, added || record.added()), place);
    }
}
