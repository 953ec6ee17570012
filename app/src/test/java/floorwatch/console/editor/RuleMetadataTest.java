package floorwatch.console.editor;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.formats.json.Json;
import floorwatch.provision.Provision;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RuleMetadataTest {
    @Test
    void theIdIsWrittenOnceAndFirst() {
        Provision provision = new Provision("a.b", new TreeMap<>(Map.of("citation", "C", "id", "a.b")));

        assertThat(Json.text(RuleMetadata.of(provision))).isEqualTo("{\"id\":\"a.b\",\"citation\":\"C\"}");
    }
}
