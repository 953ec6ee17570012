package floorwatch.provision;

import java.util.List;
import java.util.Map;

/**
 * A rule id with the metadata that its rules carry. Several DRL rules may share one id; the first to give an item of
 * metadata gives it for all.
 */
public record Provision(String id, Map<String, String> metadata) {
    public static final List<String> SEVERITIES = List.of("info", "warning", "violation");

    public String citation() {
        return metadata.getOrDefault("citation", "");
    }

    public String severity() {
        return metadata.getOrDefault("severity", "violation");
    }
}
