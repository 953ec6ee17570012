package floorwatch.bench;

import floorwatch.bench.Commands.Command;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.event.Times;
import floorwatch.kernel.Allotment;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Ladder;
import floorwatch.kernel.Level;
import floorwatch.kernel.OrderBook;
import floorwatch.kernel.Side;
import floorwatch.kernel.Ticket;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Price and time matching, made of the kernel's verbs as the engine uses them. */
final class KernelBook {
    private static final Allotment.Reason TIME = new Allotment.Reason("time", null);
    private static final Event ENTRY =
            EventDraft.of(EventType.CLOCK, Times.at(0, ZoneOffset.UTC)).build();

    private final OrderBook book = new OrderBook();
    private final Commands commands;
    private final Commands.Fills fills;
    private int resting;

    KernelBook(Commands commands, Commands.Fills fills) {
        this.commands = commands;
        this.fills = fills;
    }

    void play() {
        for (Command command : commands.all) {
            take(command);
        }
    }

    @Nullable
    BookOrder find(String id) {
        return book.find(id);
    }

    int resting() {
        return resting;
    }

    void take(Command command) {
        if (command.kind() == Commands.Kind.LIMIT || command.kind() == Commands.Kind.IOC) {
            long left = match(command.side(), command.price(), command.qty());
            if (left > 0 && command.kind() == Commands.Kind.LIMIT) {
                BookOrder order = new BookOrder(
                        new Ticket(command.id(), Ticket.ORDER, null, null, "customer", ENTRY),
                        command.side(),
                        command.price(),
                        left);
                book.enter(order);
                book.rest(order);
                resting++;
            }
            return;
        }
        BookOrder order = book.find(command.id());
        if (order == null) {
            return;
        }
        if (command.kind() == Commands.Kind.MOVE) {
            book.restate(order, command.price(), order.open());
            book.fill(order, order.open() - match(order.side(), order.price(), order.open()), false);
            if (order.open() > 0) {
                book.rest(order);
            }
        } else {
            book.reduce(order, command.kind() == Commands.Kind.CANCEL ? order.open() : command.qty());
        }
        resting -= order.open() == 0 ? 1 : 0;
    }

    /** Returns what is left. */
    private long match(Side side, long limit, long qty) {
        Ladder other = book.side(side.opposite());
        long left = qty;
        for (Level level = other.top();
                left > 0 && level != null && side.reaches(limit, level.price());
                level = other.top()) {
            Allotment allotment = new Allotment(left, BookOrder::open);
            allotment.inOrder(level, left, TIME);
            for (Allotment.Share share : allotment.finish()) {
                book.fill(share.order(), share.qty(), true);
                fills.fill(share.order().id(), level.price(), share.qty());
                resting -= share.order().open() == 0 ? 1 : 0;
            }
            left = allotment.left();
        }
        return left;
    }
}
