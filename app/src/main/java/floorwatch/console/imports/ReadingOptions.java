package floorwatch.console.imports;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.formats.Format;
import floorwatch.formats.blotter.Mapping;
import floorwatch.lifecycle.CannotStartException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a user wants a file read. With no format, it is detected. */
record ReadingOptions(@Nullable Format format, String mappingText, Mapping mapping) {
    static final List<String> FORMATS = Stream.of(Format.values())
            .map(format -> format.name().toLowerCase(Locale.ROOT))
            .toList();

    private static final int LONGEST_MAPPING = 32_000;

    /** Refuses a mapping that makes no sense, naming its line. */
    static ReadingOptions of(JsonFields request) {
        String format = request.oneOf("format", FORMATS);
        String text = requireNonNullElse(request.optional("mapping"), "");
        if (text.length() > LONGEST_MAPPING) {
            throw Refusal.bad("mapping is longer than " + LONGEST_MAPPING + " characters");
        }
        try {
            return new ReadingOptions(
                    format == null ? null : Format.valueOf(format.toUpperCase(Locale.ROOT)),
                    text,
                    Mapping.of("mapping", text));
        } catch (CannotStartException e) {
            throw Refusal.bad(String.valueOf(e.getMessage()));
        }
    }

    /** A reader's message, with the page's controls in place of the command line's flags. */
    static String reworded(@Nullable String message) {
        return String.valueOf(message)
                .replace("name them with --mapping", "say what they are in the mapping")
                .replace("name it with --format", "choose the format")
                .replace("--mapping", "the mapping")
                .replace("--zone", "the mapping's zone")
                .replace("--encoding", "the mapping's encoding");
    }
}
