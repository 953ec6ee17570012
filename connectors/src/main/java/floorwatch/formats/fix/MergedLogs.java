package floorwatch.formats.fix;

import floorwatch.formats.fix.FixLog.Entry;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several files as one log, in order of SendingTime. It reads ahead only when it is asked to, so a pipe is not held up. */
final class MergedLogs {
    private static final int FURTHEST_AHEAD = 2000;
    private static final int RESEND_SECONDS = 30;

    private final List<FixLog> logs;
    private final Timestamps timestamps;
    private final Map<String, Boolean> answering = new HashMap<>();
    private final List<Entry> ahead = new ArrayList<>();
    private int taken;
    private OffsetDateTime now = OffsetDateTime.MIN;

    MergedLogs(List<FixLog> logs, Timestamps timestamps) {
        this.logs = logs;
        this.timestamps = timestamps;
    }

    /** Null at the end. */
    @Nullable
    Entry next() {
        Entry entry = peek(0);
        if (entry != null) {
            now = entry.sent();
            if (++taken == FURTHEST_AHEAD) {
                ahead.subList(0, taken).clear();
                taken = 0;
            }
        }
        return entry;
    }

    /** Whether the next trading message happened before this time, as it does when a resend follows a heartbeat. */
    boolean goesBackBefore(OffsetDateTime time) {
        Stream<FixMessage> trading = messages(upcoming()).filter(Translation::isTrading);
        return trading.limit(1).anyMatch(next -> next.hasTime() && next.time().isBefore(time));
    }

    /** Whether the venue will be seen to answer the session's requests. */
    boolean answers(String session) {
        Stream<String> answered =
                messages(upcoming()).filter(FixMessage::isAnswer).map(FixMessage::session);
        return answering.computeIfAbsent(session, unused -> answered.anyMatch(session::equals));
    }

    Stream<FixMessage> laterReports(FixMessage report) {
        OffsetDateTime until = now.plusSeconds(RESEND_SECONDS);

        Stream<Entry> soon = upcoming().takeWhile(entry -> !entry.sent().isAfter(until));
        String session = report.session();
        return messages(soon).filter(later -> later.is(35, report.type()) && session.equals(later.session()));
    }

    private Stream<Entry> upcoming() {
        return Stream.iterate(0, index -> index < FURTHEST_AHEAD && peek(index) != null, index -> index + 1)
                .map(index -> ahead.get(taken + index));
    }

    private static Stream<FixMessage> messages(Stream<Entry> entries) {
        return entries.map(Entry::message).filter(Objects::nonNull);
    }

    private @Nullable Entry peek(int index) {
        while (taken + index >= ahead.size()) {
            Entry first = null;
            for (FixLog log : logs) {
                Entry head = log.peek();
                first = head != null && (first == null || precedes(head, first)) ? head : first;
            }
            if (first == null) {
                return null;
            }
            ahead.add(first.log().remove(timestamps));
        }
        return ahead.get(taken + index);
    }

    /** The two ends' clocks differ, so a request goes before its own answer whatever their times. */
    private static boolean precedes(Entry one, Entry other) {
        FixMessage message = one.message();
        FixMessage rival = other.message();
        if (message == null || rival == null) {
            return message == null && rival != null;
        }
        boolean request = Translation.isTrading(message) && !message.isFromVenue();
        boolean opposed = request != (Translation.isTrading(rival) && !rival.isFromVenue());
        long gap = Duration.between(one.sent(), other.sent()).abs().toSeconds();
        boolean paired = message.has(11) && rival.is(11, message.code(11)) && gap < RESEND_SECONDS;
        int order = OffsetDateTime.timeLineOrder().compare(one.sent(), other.sent());
        return (opposed && (paired || order == 0)) ? request : order < 0;
    }
}
