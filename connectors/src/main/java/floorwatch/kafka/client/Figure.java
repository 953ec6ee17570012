package floorwatch.kafka.client;

import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.annotation.EnumNaming;

/** What a {@link Tally} counts. Names are stable: they are kept on the coverage topic. */
@EnumNaming(EnumNamingStrategies.UpperSnakeCaseStrategy.class)
public enum Figure {
    /** A file's records, whatever became of them. */
    RECORDS,
    /** The events that a file's reader sent to the input topics. */
    PUBLISHED,
    /** The events of a file that had been published before. */
    SENT_AGAIN,
    /** The records that the service took from the input topics, and the copies. */
    RECEIVED,
    /** What the sequencer made of a record that is counted elsewhere: a FIX message for another root, or an event with its time mended. */
    COPIED,
    REFUSED,
    SKIPPED,
    PROCESSED,
    LATE,
    REPEATS,
    GAPS,
    DUPLICATE_ORDERS,
    UNKNOWN_ORDERS,
    MATCHES_AGREED,
    MATCHES_DIFFERED,
    UNJUDGED,
    EXCUSED,
    EXEMPTED,
    ASSUMED,
    /** The rules that have failed, each time that was told. */
    SET_ASIDE,
    NOT_RUN
}
