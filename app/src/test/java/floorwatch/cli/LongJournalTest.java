package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.console.Client;
import floorwatch.console.request.JsonFields;
import floorwatch.event.Event;
import floorwatch.event.EventDraft;
import floorwatch.event.EventType;
import floorwatch.kafka.client.Topic;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The books of quiet roots, in a partition that another root fills. */
@Timeout(480)
@Tag("slow")
class LongJournalTest {
    private static final OffsetDateTime START = OffsetDateTime.parse("2026-03-03T15:00:00Z");
    private static final int FILLER = 160_000;

    @TempDir
    Path folder;

    private final List<Event> events = new ArrayList<>();

    @Test
    void aBookStartsAtARestartPointUnlessItsEvidenceIsOlder() {
        events.add(EventDraft.of(EventType.MARKET, START)
                .put("market", "V")
                .put("rulebook", "price-time")
                .put("mode", "observe")
                .build());
        order("OLD", "passed", 10);
        order("NEW", "bystander", 11);
        for (int number = 0; number < FILLER / 2; number++) {
            order("BUSY", "o" + number, 10);
            events.add(draft(EventType.CANCEL, "BUSY", "o" + number).build());
        }
        order("NEW", "passed", 10);
        fillOutOfTurn("OLD");
        fillOutOfTurn("NEW");
        events.add(EventDraft.of(EventType.CLOCK, now().plusSeconds(1)).build());

        try (Desk desk = new Desk(folder.resolve("long"), "topic.partitions", "1")) {
            desk.feed(events);
            assertThat(desk.records(Topic.RESTART_POINTS)).isNotEmpty();
            Client user = desk.stranger();
            assertThat(steps(user, "OLD"))
                    .map(step -> step.object("event").text("id"))
                    .containsExactly("passed", "favoured", "fill");
            List<JsonFields> recent = steps(user, "NEW");
            assertThat(recent)
                    .map(step -> step.object("event").text("id"))
                    .containsExactly("passed", "favoured", "fill");
            assertThat(recent.get(0).objects("asks"))
                    .as("the order from before the restart point is in the book")
                    .hasSize(2);
        }
    }

    private static List<JsonFields> steps(Client user, String root) {
        String id = user.await(
                        "/api/alerts?rule=book.misallocation&symbol=" + root,
                        page -> !page.objects("alerts").isEmpty())
                .objects("alerts")
                .get(0)
                .text("id");
        return user.awaitDone("/api/alerts/" + URLEncoder.encode(id, StandardCharsets.UTF_8) + "/book")
                .objects("steps");
    }

    private void fillOutOfTurn(String symbol) {
        order(symbol, "favoured", 10);
        events.add(draft(EventType.EXECUTION, symbol, "fill")
                .put("side", "buy")
                .put("maker", "favoured")
                .put("qty", 1L)
                .put("price", 10L)
                .build());
    }

    private void order(String symbol, String id, long price) {
        events.add(draft(EventType.ORDER, symbol, id)
                .put("side", "sell")
                .put("qty", 1L)
                .put("price", price)
                .build());
    }

    private EventDraft draft(EventType type, String symbol, String id) {
        return EventDraft.of(type, now())
                .put("market", "V")
                .put("symbol", symbol)
                .put("id", id);
    }

    private OffsetDateTime now() {
        return START.plus(Duration.ofMillis(10L * events.size()));
    }
}
