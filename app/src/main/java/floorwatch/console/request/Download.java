package floorwatch.console.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * An answer that is not JSON.
 *
 * @param name the file's, if a browser is to save it
 */
public record Download(@Nullable String name, IOConsumer<OutputStream> content) {
    public static Download of(@Nullable String name, String text) {
        return new Download(name, out -> out.write(text.getBytes(UTF_8)));
    }
}
