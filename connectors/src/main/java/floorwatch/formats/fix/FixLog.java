package floorwatch.formats.fix;

import static org.apache.commons.collections4.ListUtils.select;

import floorwatch.event.BadEventException;
import floorwatch.formats.source.Item;
import floorwatch.formats.text.Lines;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One file's messages, and its other lines, in the file's order. */
public final class FixLog {
    /**
     * A message, or else what became of a line that has none.
     *
     * @param sent its SendingTime, or else that of the message before it
     */
    record Entry(
            FixLog log,
            long line,
            String raw,
            OffsetDateTime sent,
            @Nullable FixMessage message,
            @Nullable Item other) {}

    private static final String NO_MESSAGE = "lines with no FIX message";
    private static final Pattern HEADLESS = Pattern.compile("(?<!\\d)35=(?:[D8FG]|A[BE])(?![A-Za-z0-9])");

    final Lines lines;

    /** What the file holds and has given, for telling whether it was understood. */
    long trading;

    long unread;
    long results;

    private final Deque<Entry> ready = new ArrayDeque<>();
    private OffsetDateTime sent = OffsetDateTime.MIN;
    private final Map<String, Long> counts = new TreeMap<>();
    private boolean hasChecksums;

    private long preamble;
    private long preambleGiven;

    /** The start of a message with which the last part of a long line ended. */
    private String rest = "";

    public FixLog(Lines lines) {
        this.lines = lines;
    }

    /** Passes over the lines before the first message; false if there is none. */
    public boolean findMessage() {
        while (lines.nextPart()) {
            if (Framing.isIn(lines.text())) {
                preamble = lines.number() - 1;
                read();
                return true;
            }
        }
        return false;
    }

    /** Null at the end. */
    @Nullable
    Entry peek() {
        if (preambleGiven < preamble && (ready.isEmpty() || ready.element().line > preamble)) {
            Item skipped = new Item.Skipped(lines.name(), ++preambleGiven, NO_MESSAGE);
            ready.addFirst(new Entry(this, preambleGiven, "", OffsetDateTime.MIN, null, skipped));
        }
        while (ready.isEmpty() && (rest.isEmpty() ? lines.next() : lines.nextPart())) {
            read();
        }
        return ready.peek();
    }

    /** Its message is given its time. */
    Entry remove(Timestamps timestamps) {
        Entry next = ready.remove();
        FixMessage stamped = next.message == null ? null : timestamps.stamp(next.message);
        return new Entry(this, next.line, next.raw, next.sent, stamped, next.other);
    }

    List<String> remarks() {
        List<String> held = select(counts.keySet(), remark -> counts.getOrDefault(remark, 0L) > 0);
        held.replaceAll(remark -> lines.name() + ": " + counts.get(remark) + " FIX messages have " + remark);
        return held;
    }

    /** A log with no line ends is read in parts that hold whole messages. */
    private void read() {
        String all = rest + lines.text();
        int end = lines.isCut() ? Framing.lastStart(all) : all.length();
        String text = all.substring(0, end);
        rest = end == 0 ? "" : all.substring(end);
        try {
            if (end == 0 || Lines.isIdle(text)) {
                lines.requireWhole();
                return;
            }
            List<FixMessage> messages = Framing.allIn(text);
            if (messages.isEmpty()) {
                unread += HEADLESS.matcher(text).find() ? 1 : 0;
                add(new Item.Skipped(lines.name(), lines.number(), NO_MESSAGE));
            }
            for (int i = 0; i < messages.size(); i++) {
                FixMessage message = messages.get(i);
                String raw = messages.size() == 1 ? text : message.text("|", tag -> true);
                boolean last = i == messages.size() - 1 && lines.isUnended() && !lines.isCut();
                if (hasChecksums && !message.has(10) && last) {
                    add(new Item.Bad(lines.name(), lines.number(), "the file ends within this FIX message", raw));
                } else {
                    take(message, raw);
                }
            }
        } catch (BadEventException e) {
            add(lines.bad(e.reason()));
        }
    }

    private void take(FixMessage message, String raw) {
        boolean right = message.hasRightChecksum();
        counts.merge("a wrong checksum or none; they were read all the same.", right ? 0L : 1L, Long::sum);
        hasChecksums |= right;
        String rounded = "numbers with more than eight decimal places, which were rounded.";
        counts.merge(rounded, message.isRounded() ? 1L : 0L, Long::sum);
        OffsetDateTime time = Timestamps.parse(message, message.has(52) ? 52 : 60);
        sent = time != null ? time : sent;
        ready.add(new Entry(this, lines.number(), raw, sent, message, null));
    }

    private void add(Item item) {
        ready.add(new Entry(this, item.line(), "", sent, null, item));
    }
}
