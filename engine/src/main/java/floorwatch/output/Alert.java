package floorwatch.output;

import floorwatch.event.Event;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A rule's finding, with the numbers and the events behind it. */
public record Alert(
        Heading heading,
        String severity,
        @Nullable String member,
        @Nullable String account,
        String message,
        String citation,
        List<String> orders,
        Map<String, Object> values,
        List<Event> evidence,
        String rulesVersion)
        implements Output {

    @Override
    public Map<String, Object> fields() {
        return heading.fields("alert")
                .with("severity", severity)
                .with("member", member)
                .with("account", account)
                .with("message", message)
                .with("citation", citation)
                .with("orders", orders)
                .with("values", values)
                .with("evidence", evidence.stream().map(Event::fields).toList())
                .with("rulesVersion", rulesVersion)
                .map();
    }
}
