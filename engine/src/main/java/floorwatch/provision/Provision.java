package floorwatch.provision;

import java.util.List;
import java.util.Map;

/**
 * A rule id with the metadata that its rules carry. Several DRL rules may share one id; the first to give an item of
 * metadata gives it for all.
 */
public record Provision(String id, Map<String, String> metadata) {
    public static final List<String> SEVERITIES = List.of("info", "warning", "violation");

    public static final String ID_FORM =
            "letters, digits and dashes, in parts joined by dots, such as desk.many-cancels";

    public static boolean isId(String text) {
        return text.length() <= 100 && text.matches("[A-Za-z0-9][\\w-]*(\\.[\\w-]+)*");
    }

    public String citation() {
        return metadata.getOrDefault("citation", "");
    }

    public String severity() {
        return metadata.getOrDefault("severity", "violation");
    }
}
