package floorwatch.output;

import floorwatch.event.Event;
import java.util.Arrays;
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

    /** What makes two runs' alerts the same finding, whatever their ids, wording and limits. */
    public List<Object> gist() {
        return Arrays.asList(
                heading.rule(),
                heading.time().toInstant(),
                heading.underlying(),
                heading.market(),
                heading.symbol(),
                member,
                account,
                orders.stream().findFirst().orElse(null));
    }

    public Alert withId(String id) {
        Heading renamed = new Heading(
                id, heading.time(), heading.rule(), heading.market(), heading.symbol(), heading.underlying());
        return new Alert(renamed, severity, member, account, message, citation, orders, values, evidence, rulesVersion);
    }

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
