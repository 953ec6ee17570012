package floorwatch.console.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.console.request.Download;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.Allocations;
import floorwatch.console.store.Review;
import floorwatch.console.store.Reviews;
import floorwatch.console.store.StoredAlert;
import floorwatch.formats.json.Json;
import floorwatch.report.JsonText;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** Writes a whole list as a CSV file that a spreadsheet opens as UTF-8, and in which it runs nothing. */
public record CsvExport(Alerts alerts, Reviews reviews, Allocations allocations) {
    private static final String ALERTS =
            "id,time,rule,severity,market,symbol,underlying,member,account,message,citation,"
                    + "orders,values,rulesVersion,status,assignee,closedBy,closedAt,reason";
    private static final String REVIEWS = "time,by,action,alert,rule,assignee,text,message";
    private static final String ALLOCATIONS =
            "id,time,market,symbol,underlying,side,qty,price,taker,takerMember,maker,makerMember,basis,rule";

    private static final CSVFormat QUOTED =
            CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

    /** A spreadsheet set to split at semicolons or tabs starts a new cell at each, whatever the quotes. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\t\r\n])(?=[\\s\\p{Z}\\p{C}\"]{0,1000}+[=+\\-@＝＋－＠])");

    /** Who closed an alert, when and why. */
    private record Closed(
            @JsonUnwrapped StoredAlert alert,
            String closedBy,
            Instant closedAt,
            @Nullable String reason) {}

    @Route(at = "GET /api/alerts.csv", needs = Need.READER, gives = "text/csv")
    @Description("Export every alert that matches")
    public Download ofAlerts(Alerts.Filter filter, TimeRange times, Page.Cursor start) {
        return file("alerts", ALERTS, start, cursor -> alerts.find(filter, times, cursor), this::withClosing);
    }

    @Route(at = "GET /api/reviews.csv", needs = Need.READER, gives = "text/csv")
    @Description("Export every review that matches")
    public Download ofReviews(Reviews.Filter filter, TimeRange times, Page.Cursor start) {
        return file("reviews", REVIEWS, start, cursor -> reviews.find(filter, times, cursor), row -> row);
    }

    @Route(at = "GET /api/allocations.csv", needs = Need.READER, gives = "text/csv")
    @Description("Export every allocation that matches")
    public Download ofAllocations(Allocations.Filter filter, TimeRange times, Page.Cursor start) {
        return file("allocations", ALLOCATIONS, start, cursor -> allocations.find(filter, times, cursor), row -> row);
    }

    /** The first page is read before the file is opened, so that a bad query is refused as such. The header names fields of the rows. */
    private static <T> Download file(
            String name,
            String header,
            Page.Cursor start,
            Function<Page.Cursor, Page<T>> finder,
            Function<T, Object> row) {
        Page<T> first = finder.apply(new Page.Cursor(start.before(), Page.LARGEST));
        List<String> columns = List.of(header.split(",", -1));
        return new Download(name + ".csv", file -> {
            try (Writer out = new OutputStreamWriter(file, UTF_8);
                    CSVPrinter csv = new CSVPrinter(out, QUOTED)) {
                out.write("\ufeff" + header + "\r\n");
                for (Page<T> page = first; ; page = finder.apply(new Page.Cursor(page.next(), Page.LARGEST))) {
                    for (T item : page.items()) {
                        csv.printRecord(columns.stream()
                                .map(Json.fields(row.apply(item))::get)
                                .map(CsvExport::cell));
                    }
                    if (page.next() == null) {
                        return;
                    }
                }
            }
        });
    }

    private Object withClosing(StoredAlert alert) {
        List<Review> history = alert.status() == StoredAlert.Status.CLOSED
                ? reviews.of(alert.alert().id())
                : List.of();
        return history.stream()
                .filter(review -> review.action() == Review.Action.CLOSE)
                .reduce((earlier, later) -> later)
                .<Object>map(close -> new Closed(alert, close.by(), close.time(), close.text()))
                .orElse(alert);
    }

    /** An apostrophe goes before whatever could start a formula. */
    static String cell(@Nullable Object value) {
        return value instanceof Number
                ? JsonText.text(value)
                : FORMULA.matcher(JsonText.text(value)).replaceAll("$1'");
    }
}
