package floorwatch.console.review;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.evidence.LadderView;
import floorwatch.console.evidence.RebuiltBook;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import floorwatch.report.HtmlFile;
import floorwatch.report.JsonText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One alert, with its evidence and its reviews, as an HTML file that loads nothing and runs nothing. */
final class AlertFile {
    private static final List<String> ABOUT = List.of(
            "id",
            "time",
            "rule",
            "severity",
            "citation",
            "market",
            "symbol",
            "member",
            "account",
            "orders",
            "status",
            "assignee",
            "rulesVersion");

    private record Cited(@Nullable Object time, @Nullable Object type, Map<String, Object> fields) {}

    private record Depth(String side, @JsonUnwrapped LadderView.PriceRow level, List<String> queue) {}

    private AlertFile() {}

    /** The book is null while it is being rebuilt. */
    static String of(AlertDetail detail, @Nullable RebuiltBook book) {
        HtmlFile file = new HtmlFile("Alert " + detail.alert().id());
        file.element("h1", JsonText.text(detail.alert().message()));
        findings(file, detail);
        if (book != null && book.steps() != null && book.moment() != null) {
            book.steps()
                    .subList(Math.max(0, book.moment() - 1), book.moment() + 1)
                    .forEach(step -> book(file, step));
        } else {
            file.element("h2", "The book");
            file.element(
                    "p",
                    book == null ? "It was still being rebuilt when this file was made." : JsonText.text(book.none()));
        }
        reviews(file, detail);
        return file.text();
    }

    static void reviews(HtmlFile file, AlertDetail detail) {
        file.table("Review", detail.history(), "time", "by", "action", "assignee", "text");
    }

    static void findings(HtmlFile file, AlertDetail detail) {
        Map<String, Object> all = Json.fields(detail.stored());
        Map<String, Object> about = new LinkedHashMap<>();
        ABOUT.forEach(name -> about.computeIfAbsent(name, all::get));
        file.pairs("Alert", about);
        Map<String, Object> values = new LinkedHashMap<>(detail.alert().values());
        if (values.get("entitlements") instanceof List<?> lines
                && lines.stream().allMatch(Map.class::isInstance)) {
            values.remove("entitlements");
            file.table("Entitled and received", lines, "member", "order", "price", "entitled", "received");
        }
        file.pairs("Values", values);
        file.table(
                "Limits in force",
                detail.rule() == null ? List.of() : detail.rule().parameters(),
                "parameter",
                "value",
                "reason");
        file.table("Evidence", detail.evidence().stream().map(AlertFile::cited).toList(), "time", "type", "fields");
    }

    private static void book(HtmlFile file, RebuiltBook.Step step) {
        List<Depth> levels = new ArrayList<>();
        step.book().asks().forEach(level -> levels.add(0, new Depth("offer", level, queue(level))));
        step.book().bids().forEach(level -> levels.add(new Depth("bid", level, queue(level))));
        String title = "The book after the " + step.event().type().label() + " at "
                + Times.format(step.event().stamp());
        file.table(title, levels, "side", "price", "qty", "hiddenQty", "queue");
    }

    private static List<String> queue(LadderView.PriceRow level) {
        List<String> queue = new ArrayList<>(level.autoQuote() == null ? List.of() : List.of("the automatic quote"));
        level.orders()
                .forEach(order -> queue.add(order.qty().toPlainString() + " " + order.id()
                        + (order.member() == null ? "" : " (" + order.member() + ")")));
        return queue;
    }

    private static Cited cited(Map<String, Object> event) {
        Map<String, Object> rest = new LinkedHashMap<>(event);
        return new Cited(rest.remove("time"), rest.remove("type"), rest);
    }
}
