package floorwatch.console.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Page;
import floorwatch.console.request.Route;
import floorwatch.console.request.TimeRange;
import floorwatch.event.Times;
import floorwatch.formats.json.Json;
import floorwatch.kafka.journal.JournalPlace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored history of reviews. */
public record Reviews(Database database) {
    /** Which reviews are asked for. */
    public record Filter(@Nullable String by, Review.@Nullable Action action) {}

    /** A review with its alert's rule and message. */
    public record Listed(
            @JsonUnwrapped Review review,
            @Nullable String rule,
            @Nullable String message) {}

    /** One alert's reviews, oldest first. */
    public List<Review> of(String alert) {
        return database.read(sql -> sql.list(
                "SELECT json FROM reviews WHERE alert = ? ORDER BY position",
                row -> Json.read(row.getBytes(1), Review.class),
                alert));
    }

    @Route(at = "GET /api/reviews", needs = Need.READER, under = "reviews")
    @Description("List what people have done to alerts")
    public Page<Listed> find(Filter filter, TimeRange times, Page.Cursor cursor) {
        Span span = Span.of(times, cursor);
        Where where = Where.ALL.and("person = ?", filter.by).and("action = ?", filter.action);
        List<Span.Lane> lanes = List.of(new Span.Lane("reviews_by_time", where));
        return database.read(sql -> span.read(sql, "reviews", lanes, position -> listed(sql, position)));
    }

    static void add(Sql sql, long position, byte[] json) {
        Review.Stored stored = Review.FORMAT.read(json);
        Review review = stored.review();
        if (stored.copy() != null) {
            Alerts.add(sql, -position - 1, Json.write(stored.copy()), JournalPlace.parse(stored.raised()));
        }
        sql.run(
                "INSERT INTO reviews VALUES (?, ?, ?, ?, ?, ?)",
                position,
                Times.nanos(review.time()),
                review.alert(),
                review.by(),
                review.action(),
                Json.write(review));
        if (review.status() != null) {
            Alerts.setStatus(sql, review.alert(), review.status());
        } else if (review.action() == Review.Action.ASSIGN) {
            sql.run("UPDATE alerts SET assignee = ? WHERE id = ?", review.assignee(), review.alert());
        }
    }

    private static Listed listed(Sql sql, long position) {
        return sql.one(
                "SELECT reviews.json, CAST(alerts.json AS TEXT) ->> 'rule', CAST(alerts.json AS TEXT) ->> 'message'"
                        + " FROM reviews LEFT JOIN alerts ON id = alert WHERE reviews.position = ?",
                row -> new Listed(Json.read(row.getBytes(1), Review.class), row.getString(2), row.getString(3)),
                position);
    }
}
