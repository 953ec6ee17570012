package floorwatch.migration.fix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StoredChainsTest {
    @Test
    void anExpirysChainGetsItsProductsRootAndStaysInItsLine() throws IOException {
        Map<String, Object> stored =
                Map.of("market", "V", "id", "a", "symbol", "ESH6", "keys", List.of("\na", "\n\nV\nESH6\na"));
        Map<String, Object> upgraded = Map.of(
                "market",
                "V",
                "id",
                "a",
                "symbol",
                "ESH6",
                "root",
                "ES",
                "keys",
                List.of("\na", "\n\nV\nES\na"),
                "changedAt",
                0L);

        Map<?, ?> line = StoredChains.upgraded(Map.of("format", 2L, "root", "ESH6", "chains", List.of(stored)));

        assertThat(line.get("root")).isEqualTo("ESH6");
        assertThat(line.get("chains")).isEqualTo(List.of(upgraded));
    }
}
