package floorwatch.console.review;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.editor.Catalogue;
import floorwatch.console.evidence.Books;
import floorwatch.console.evidence.Charts;
import floorwatch.console.evidence.RebuiltBook;
import floorwatch.console.request.Description;
import floorwatch.console.request.Download;
import floorwatch.console.request.Jobs;
import floorwatch.console.request.Need;
import floorwatch.console.request.Route;
import floorwatch.console.store.Alerts;
import floorwatch.console.store.CaseAct;
import floorwatch.console.store.Cases;
import floorwatch.console.store.PublishedAlert;
import floorwatch.console.store.Reviews;
import floorwatch.console.store.StoredAlert;
import floorwatch.console.store.StoredCase;
import floorwatch.console.store.Traders;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is known of one alert or one case, for a page or as a file. Any thread may call it. */
public record Dossiers(
        Alerts alerts, Reviews reviews, Cases cases, Traders traders, Catalogue catalogue, Books books, Charts charts) {
    /** A case with its alerts, without their evidence, and all that was done to it. */
    public record CaseDetail(@JsonUnwrapped StoredCase.Summary summary, List<Owned> alerts, List<CaseAct> history) {}

    /** An alert, and whose it is. */
    public record Owned(
            @JsonUnwrapped StoredAlert stored, @Nullable String owner) {}

    @Route(at = "GET /api/alerts/{id}", needs = Need.READER)
    @Description("One alert, with its evidence, its reviews, and its rule as it stood")
    public AlertDetail alert(String id) {
        StoredAlert stored = alerts.get(id);
        PublishedAlert alert = stored.alert();
        return new AlertDetail(
                stored, alert.evidence(), catalogue.ruleOf(alert), traders.ownerOf(alert), reviews.of(id));
    }

    @Route(at = "GET /api/alerts/{id}/book", needs = Need.READER)
    @Description("The book after each event round an alert, or the `progress` in percent. Ask again until `done`.")
    public Jobs.State<RebuiltBook> book(String id) {
        return books.around(alerts.get(id), Duration.ofSeconds(2));
    }

    @Route(at = "GET /api/alerts/{id}/chart", needs = Need.READER, gives = "image/svg+xml")
    @Description("The price and what the alert's owner showed, filled and cancelled, or why there is nothing to draw")
    public Download chart(String id) {
        return Download.of(null, charts.of(alerts.get(id).alert()));
    }

    @Route(at = "GET /api/alerts/{id}/export", needs = Need.READER, gives = "text/html")
    @Description("One alert as a file that needs nothing else")
    public Download alertFile(String id) {
        AlertDetail detail = alert(id);
        RebuiltBook book = books.around(detail.stored(), Duration.ofMinutes(1)).result();
        return Download.of("alert-" + id + ".html", AlertFile.of(detail, book));
    }

    @Route(at = "GET /api/cases/{id}", needs = Need.READER)
    @Description("One case")
    public CaseDetail caseOf(String id) {
        StoredCase stored = cases.get(id);
        List<Owned> owned = stored.alerts().stream()
                .map(alerts::get)
                .map(one -> new Owned(one, traders.ownerOf(one.alert())))
                .toList();
        return new CaseDetail(stored.summary(), owned, stored.acts());
    }

    @Route(at = "GET /api/cases/{id}/export", needs = Need.READER, gives = "text/html")
    @Description("One case as a file that needs nothing else")
    public Download caseFile(String id) {
        StoredCase stored = cases.get(id);
        List<CaseFile.Part> parts = stored.alerts().stream()
                .map(this::alert)
                .map(detail -> new CaseFile.Part(detail, detail.owner() == null ? null : charts.of(detail.alert())))
                .toList();
        return Download.of("case-" + id + ".html", CaseFile.of(stored, parts));
    }
}
