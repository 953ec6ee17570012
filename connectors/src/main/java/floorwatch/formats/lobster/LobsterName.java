package floorwatch.formats.lobster;

import static org.apache.commons.collections4.IterableUtils.find;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a LOBSTER file's name says: {@code AAPL_2012-06-21_34200000_37800000_message_50.csv}. */
public record LobsterName(
        String symbol, LocalDate date, String start, int levels, boolean isMessages, String bookFileName) {
    private static final Pattern NAME = Pattern.compile(
            "([^_]+)_(\\d{4}-\\d\\d-\\d\\d)_(\\d+)_\\d+_(message|orderbook)_(\\d{1,9}).*", Pattern.CASE_INSENSITIVE);

    /** Null when the name is not LOBSTER's. */
    public static @Nullable LobsterName of(String fileName) {
        Matcher parts = NAME.matcher(fileName);
        try {
            if (!parts.matches()) {
                return null;
            }
            String book = fileName.substring(0, parts.start(4)) + "orderbook" + fileName.substring(parts.end(4));
            boolean messages = parts.group(4).equalsIgnoreCase("message");
            LocalDate date = LocalDate.parse(parts.group(2));
            int levels = Integer.parseInt(parts.group(5));
            return new LobsterName(parts.group(1), date, parts.group(3), levels, messages, book);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** The order book file beside the message file, gzipped or not; null when there is none. */
    public @Nullable Path bookBeside(Path messages) {
        String plain = bookFileName.replaceFirst("\\.gz$", "");
        return find(
                List.of(messages.resolveSibling(plain), messages.resolveSibling(plain + ".gz")), Files::isRegularFile);
    }
}
