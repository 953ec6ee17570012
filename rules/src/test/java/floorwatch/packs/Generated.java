package floorwatch.packs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Pages under docs/ that are made from the code. */
final class Generated {
    private Generated() {}

    /** With {@code -Dupdate}, writes the page; otherwise fails if it is not current. */
    static void assertCurrent(String page, String text) throws IOException {
        Path file = Path.of("../docs", page);
        if (System.getProperty("update") != null) {
            Files.writeString(file, text);
        }
        assertThat(Files.readString(file).replace("\r\n", "\n").equals(text))
                .as("docs/%s is current; `mvn test -pl rules -am -Dupdate` rewrites it", page)
                .isTrue();
    }
}
