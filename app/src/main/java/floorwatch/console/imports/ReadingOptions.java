package floorwatch.console.imports;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.request.Description;
import floorwatch.console.request.Refusal;
import floorwatch.formats.Format;
import floorwatch.formats.blotter.Mapping;
import floorwatch.lifecycle.CannotStartException;
import org.jspecify.annotations.Nullable;

/** How a user wants a file read. Refuses a mapping that makes no sense, naming its line. */
public record ReadingOptions(
        @Description("The lines of a blotter's mapping file") @Nullable
        String mapping,

        @Description("Detected if it is left out") @Nullable Format format) {
    private static final int LONGEST_MAPPING = 32_000;

    public ReadingOptions {
        if (mapping != null && mapping.length() > LONGEST_MAPPING) {
            throw Refusal.bad("mapping is longer than " + LONGEST_MAPPING + " characters");
        }
        try {
            Mapping.of("mapping", requireNonNullElse(mapping, ""));
        } catch (CannotStartException e) {
            throw Refusal.bad(String.valueOf(e.getMessage()));
        }
    }

    String mappingText() {
        return requireNonNullElse(mapping, "");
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
