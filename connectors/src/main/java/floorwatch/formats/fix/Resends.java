package floorwatch.formats.fix;

import floorwatch.event.BadEventException;
import floorwatch.migration.fix.StoredChains;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/**
 * Tells a message that has been taken before. One that is flagged as resent need only have the same ids on the same date; any
 * other must have the same time too, since a session that is reset uses its ids again.
 */
final class Resends {
    /** What a resend may change. */
    private static final Set<Integer> ENVELOPE = Set.of(8, 9, 10, 34, 43, 52, 60, 97, 122, 369);

    private final FixMessage message;
    private final Fingerprints seen;
    private final List<?> byIds;
    private final List<?> byTime;

    Resends(FixMessage message, Fingerprints seen) {
        this.message = message;
        this.seen = seen;
        List<?> ids = Fingerprints.of(message.session(), message.type(), identity(message));
        byIds = Fingerprints.of(ids, message.date().toEpochDay());
        String count = message.get(message.is(35, "8", "AE") ? 14 : 34);
        byTime = Fingerprints.of(ids, message.first(60, 122, 52), count, message.get(38), message.get(44));
    }

    boolean isRepeat() {
        return seen.has(byTime) || (message.isResent() && seen.has(byIds)) || wasTakenInFormat1();
    }

    /** Throws {@link BadEventException} for a resend so old that taking it might count a trade twice. */
    void requireKnowable() {
        LocalDate date = message.date();
        if (message.isResent() && seen.hasForgotten(date.toEpochDay())) {
            throw new BadEventException(
                    "it is a resend of a message of " + date
                            + ", and whether that was counted is no longer known; if it was not, send it without PossDupFlag and PossResend");
        }
    }

    void remember() {
        seen.add(byIds);
        seen.add(byTime);
    }

    private boolean wasTakenInFormat1() {
        String date = message.has(60) ? message.date().toString() : message.code(75);
        List<?> fill = StoredChains.fillOfFormat1(
                message.code(17), message.execType(), message.code(54), message.code(11), date);
        return seen.isMigrated() && message.is(35, "8") && message.has(17) && seen.has(fill);
    }

    /** Venues may give both sides, or all legs, of a trade one ExecID. */
    private static String identity(FixMessage message) {
        if (message.is(35, "8") && message.id(17) != null) {
            return message.joined("\n", 17, 150, 20, 19, 54, 11, 37, 55, 48, 200, 541, 201, 202, 442) + "\n";
        }
        if (message.is(35, "D", "AB", "F", "G", "AC", "q") && message.has(11)) {
            return message.joined("\n", 11, 41, 55);
        }
        return message.text("\n", tag -> !ENVELOPE.contains(tag));
    }
}
