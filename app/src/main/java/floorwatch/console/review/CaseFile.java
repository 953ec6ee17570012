package floorwatch.console.review;

import static java.util.Objects.requireNonNullElse;

import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.StoredCase;
import floorwatch.provision.TextFile;
import floorwatch.report.HtmlFile;
import floorwatch.report.JsonText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A case with all that a reader outside the firm needs, as one HTML file. */
final class CaseFile {
    /**
     * One of its alerts.
     *
     * @param chart an SVG picture of our own making; null if it names no trader
     */
    record Part(AlertDetail detail, @Nullable String chart) {
        PublishedAlert alert() {
            return detail.alert();
        }

        /** The files of its rule, as they stood when it was raised. */
        List<TextFile> rules() {
            return detail.rule() == null ? List.of() : detail.rule().files();
        }
    }

    private CaseFile() {}

    static String of(StoredCase stored, List<Part> parts) {
        StoredCase.Summary now = stored.summary();
        HtmlFile file = new HtmlFile("Case " + now.id());
        file.element("h1", JsonText.text(now.title()));
        Map<String, @Nullable Object> about = new LinkedHashMap<>();
        about.put("Id", now.id());
        about.put("Opened", now.opened() + " by " + now.openedBy());
        about.put("Status", now.status());
        about.put("Outcome", now.outcome());
        about.put("Assignee", now.assignee());
        about.put("Due", now.due());
        file.pairs("Case", about);
        List<Part> inOrder = parts.stream()
                .sorted(Comparator.comparingLong(part -> part.alert().nanos()))
                .toList();
        file.table("What happened", inOrder.stream().map(Part::alert).toList(), "time", "id", "rule", "message");
        file.table("Decisions", stored.acts(), "time", "by", "action", "value", "alerts", "text");
        inOrder.forEach(part -> alert(file, part));
        Map<TextFile, List<String>> raisedBy = new LinkedHashMap<>();
        for (Part part : inOrder) {
            part.rules()
                    .forEach(rule -> raisedBy.computeIfAbsent(rule, unused -> new ArrayList<>())
                            .add(part.alert().id()));
        }
        raisedBy.forEach((rule, ids) -> {
            file.element("h2", "The text of " + rule.name() + ", as it stood for " + String.join(", ", ids));
            file.lines(rule.text());
        });
        return file.text();
    }

    private static void alert(HtmlFile file, Part part) {
        file.markup("<article>");
        file.element("h1", JsonText.text(part.alert().message()));
        if (part.alert().values().get("steps") instanceof List<?> steps) {
            file.markup("<ol>");
            steps.forEach(step -> file.element("li", JsonText.text(step)));
            file.markup("</ol>");
        }
        file.markup(requireNonNullElse(part.chart, ""));
        file.pairs(
                "The rule",
                part.detail.rule() == null ? Map.of() : part.detail.rule().provision());
        AlertFile.findings(file, part.detail);
        AlertFile.reviews(file, part.detail);
        file.markup("</article>");
    }
}
