package floorwatch.formats.fix;

import static org.apache.commons.collections4.CollectionUtils.collect;

import floorwatch.event.Times;
import floorwatch.event.WrittenDates;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settles when each message happened. FIX engines check SendingTime, so it is the measure of TransactTime, which nobody checks. */
final class Timestamps {
    private static final Pattern FORM = Pattern.compile("\\d{8}-\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?Z?");
    private static final Set<Long> ODD_ZONE_MINUTES = Set.of(-210L, -150L, 210L, 270L, 330L, 345L, 390L, 570L, 630L);
    private static final long FURTHEST_ZONE_MINUTES = 14 * 60;
    private static final long SKEW_SECONDS = 10;
    private static final long FAR_SECONDS = 60;

    /** Minutes east of UTC, by sender. */
    private final Map<String, Long> zones = new HashMap<>();

    /** Senders that report late, so that a delay of whole hours is chance. */
    private final Set<String> reportingLate = new HashSet<>();

    private final Map<String, Long> remarks = new TreeMap<>();

    /** Null if the tag is missing or holds no time. Digits beyond the nanosecond are dropped. */
    static @Nullable OffsetDateTime parse(FixMessage message, int tag) {
        try {
            LocalDateTime written = WrittenDates.plain(message.code(tag), FORM);
            OffsetDateTime time = written == null ? null : written.atOffset(ZoneOffset.UTC);
            return time != null && Times.isInRange(time.toEpochSecond()) ? time : null;
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** Whether it shows that nothing has happened up to its time. A logon does not: a resend may follow it. */
    static boolean isHeartbeat(FixMessage message) {
        return message.is(35, "0", "1", "5") && message.hasTime() && !message.isResent();
    }

    FixMessage stamp(FixMessage message) {
        return message.at(timeOf(message));
    }

    List<String> remarks() {
        return List.copyOf(
                collect(remarks.keySet(), how -> "In " + remarks.get(how) + " FIX messages TransactTime " + how + "."));
    }

    private @Nullable OffsetDateTime timeOf(FixMessage message) {
        OffsetDateTime original = message.isResent() ? parse(message, 122) : null;
        OffsetDateTime sent = original != null ? original : parse(message, 52);
        OffsetDateTime transacted = parse(message, 60);
        if (sent == null) {
            return transacted;
        }
        if (transacted == null) {
            return message.has(60) ? noting(sent, "cannot be read, so SendingTime was used") : sent;
        }
        if (message.isReportOf("I") && message.id(32) == null) {
            return sent;
        }
        long ahead = Duration.between(sent, transacted).toSeconds();
        long zone = zone(message.code(49), ahead, message.isResent() && original == null);
        if (zone != 0) {
            String offset = ZoneOffset.ofTotalSeconds((int) zone * 60).getId();
            transacted = noting(transacted.minusMinutes(zone), "is local time (" + offset + "), and was moved to UTC");
            ahead -= zone * 60;
        }
        if (ahead > FAR_SECONDS && ahead <= FURTHEST_ZONE_MINUTES * 60) {
            return noting(sent, "is over a minute after SendingTime, so SendingTime was used");
        }
        if (Math.abs(ahead) > FAR_SECONDS && !message.isResent()) {
            return noting(transacted, "is over a minute from SendingTime, and was used all the same");
        }
        boolean cut = !message.code(60).contains(".") && sent.getNano() != 0 && ahead <= 0 && ahead >= -2;
        return cut ? noting(sent, "is cut to seconds, so SendingTime was used") : transacted;
    }

    private long zone(String sender, long ahead, boolean delayed) {
        long nearest = Math.floorDiv(ahead + 450, 900) * 15;
        boolean isZone = Math.abs(ahead - nearest * 60) <= SKEW_SECONDS
                && Math.abs(nearest) <= FURTHEST_ZONE_MINUTES
                && (nearest % 60 == 0 || ODD_ZONE_MINUTES.contains(nearest));
        if (isZone && (nearest >= 0 || !(delayed || reportingLate.contains(sender)))) {
            zones.put(sender, nearest);
            return nearest;
        }
        long known = zones.getOrDefault(sender, 0L);
        if (known != 0 && ahead <= known * 60 + FAR_SECONDS && (delayed || Math.abs(ahead) > FAR_SECONDS)) {
            return known;
        }
        if (ahead < -FAR_SECONDS && !delayed) {
            reportingLate.add(sender);
        }
        return 0;
    }

    private OffsetDateTime noting(OffsetDateTime time, String remark) {
        remarks.merge(remark, 1L, Long::sum);
        return time;
    }
}
