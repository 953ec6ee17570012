package floorwatch.console.editor;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import floorwatch.console.request.Description;
import floorwatch.provision.Provision;
import java.util.LinkedHashMap;
import java.util.Map;

/** A rule id with all that its rules say of it. */
@Description("A rule id with its metadata, such as title, severity, citation, meaning, assumes, innocent and next")
public record RuleMetadata(String id, @JsonAnyGetter Map<String, String> items) {
    public static RuleMetadata of(Provision provision) {
        Map<String, String> items = new LinkedHashMap<>(provision.metadata());
        items.remove("id");
        return new RuleMetadata(provision.id(), items);
    }
}
