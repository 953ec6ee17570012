package floorwatch.kafka.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import floorwatch.formats.json.StoredFormat;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record of the coverage topic: all that one counter has counted for one day and feed. It takes the place of the last with
 * its key, so writing it again changes nothing.
 *
 * @param counter who counted, and since when, as in {@code engine 3 from 120000}
 * @param feed empty for what belongs to none
 * @param file null unless a file's reader counted
 */
public record TallyRecord(
        String counter,
        LocalDate day,
        String feed,
        List<Line> lines,
        @Nullable File file) {
    public static final StoredFormat<TallyRecord> FORMAT = new StoredFormat<>(TallyRecord.class, 1);

    /** The most names that a line keeps: the first in alphabetical order. */
    public static final int MOST_NAMES = 11;

    /**
     * One count.
     *
     * @param code a rule's id or a doubt's name, or empty
     * @param text the reason in words, or empty
     * @param names some of the roots, symbols or markets that it is about
     */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public record Line(
            Figure figure,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String code,
            @JsonSetter(nulls = Nulls.AS_EMPTY) String text,
            long count,
            List<String> names) {}

    /**
     * A file that was published.
     *
     * @param digest the same for the same records, under any name
     */
    public record File(String digest, String name, List<String> remarks) {}

    public byte[] key() {
        return (counter + " " + day + " " + feed).getBytes(UTF_8);
    }

    public byte[] value() {
        return FORMAT.write(this);
    }
}
