package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.commons.collections4.IteratorUtils;
import org.junit.jupiter.api.Test;

class SpoolTest {
    @Test
    void recordsComeBackWholeAndSortedThoughTheSortSpills() {
        List<List<String>> records = new Random(1)
                .ints(50_000, 0, 1_000_000)
                .mapToObj(key -> List.of(HexFormat.of().toHexDigits(key), "two\nlines", "", "Zo\u00eb " + key, ""))
                .toList();
        try (Spool spool = new Spool()) {
            records.forEach(record -> spool.add(new ArrayList<>(record)));

            assertThat(IteratorUtils.toList(spool.read(IteratorUtils::toList))).isEqualTo(records);
            assertThat(IteratorUtils.toList(spool.sorted(200_000, IteratorUtils::toList)))
                    .containsExactlyElementsOf(records.stream()
                            .sorted(Comparator.comparing(record -> record.get(0)))
                            .toList());
        }
    }
}
