package floorwatch.formats.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
    @Test
    void theyOutlastACheckpointAndOneNewDate() {
        Fingerprints saved = new Fingerprints();
        saved.turnTo(1);
        IntStream.range(0, 20_000).forEach(id -> saved.add(Fingerprints.of("fill", id)));
        Fingerprints seen = new Fingerprints();
        seen.restore(saved.copy().get());

        seen.turnTo(4);
        assertThat(IntStream.range(0, 40_000).filter(id -> seen.has(Fingerprints.of("fill", id))))
                .hasSize(20_000)
                .endsWith(19_999);
        seen.turnTo(5);
        assertThat(seen.has(Fingerprints.of("fill", 0))).isFalse();
    }
}
