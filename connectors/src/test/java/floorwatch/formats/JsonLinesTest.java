package floorwatch.formats;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Field;
import floorwatch.formats.source.Item;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonLinesTest {
    private static final String CANCEL =
            "{\"type\":\"cancel\",\"time\":\"2004-07-01T09:30:00Z\",\"market\":\"M\",\"symbol\":\"X\",\"id\":\"%d\"}";

    /** The file fills the buffer many times, so its edge falls in records and between the halves of a line end. */
    @Test
    void everyLineIsAccountedForUnderItsOwnNumber(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        List<String> expected = new ArrayList<>();
        for (int line = 1; line <= 100_000; line++) {
            String record = CANCEL.formatted(line);
            int sort = random.nextInt(12);
            text.append(
                    switch (sort) {
                        case 0 -> " ";
                        case 1 -> "# " + record;
                        case 2 -> record + record;
                        case 3 -> record.substring(0, 1 + random.nextInt(record.length() - 1));
                        case 4 -> " " + record + " \t";
                        default -> record;
                    });
            text.append(line == 100_000 ? "" : List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
            if (sort > 1) {
                expected.add(line + (sort > 3 ? " is " + line : " is bad"));
            }
        }
        List<String> read = new ArrayList<>();
        try (Inputs source = new Inputs(List.of(Files.writeString(folder.resolve("a.jsonl"), text)), Format.JSONL)) {
            for (Item item = source.next(); item != null; item = source.next()) {
                read.add(
                        item instanceof Item.Good good
                                ? good.line() + " is " + good.event().text(Field.ID)
                                : ((Item.Bad) item).line() + " is bad");
            }
        }
        assertThat(read).isEqualTo(expected);
    }
}
