package floorwatch.console.imports;

import floorwatch.console.request.Description;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.source.Item;
import floorwatch.output.DeadLetter;
import floorwatch.report.Summary;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes a file's items on as events and dead letters, and accounts for them as {@code feed} does. For one thread. */
public final class ImportTally {
    private static final int MOST_REFUSED_SHOWN = 20;
    private static final int LONGEST_TEXT_SHOWN = 1_000;

    /** What became of the file's records. */
    public record Totals(
            long events,
            long deadLetters,

            @Description("The counts as `feed` prints them") @Nullable
            String summary,

            @Nullable List<String> remarks,
            @Description("The first 20") @Nullable List<Refused> refused) {
        static final Totals NOTHING = new Totals(0, 0, null, null, null);
    }

    /** A record that became a dead letter. */
    public record Refused(long line, String reason, String raw) {}

    private final Consumer<Event> taker;
    private final Consumer<DeadLetter> letters;
    private final Summary summary = new Summary();
    private final List<Refused> refused = new ArrayList<>();
    private OffsetDateTime lastTime = Instant.EPOCH.atOffset(ZoneOffset.UTC);
    private long events;
    private long deadLetters;

    /** The taker refuses an event by throwing {@link BadEventException}. */
    ImportTally(Consumer<Event> taker, Consumer<DeadLetter> letters) {
        this.taker = taker;
        this.letters = letters;
    }

    /** Says whether it was refused. */
    boolean take(Item item) {
        summary.read(item);
        DeadLetter letter = item instanceof Item.Bad bad ? bad.at(lastTime) : null;
        if (item instanceof Item.Good good) {
            lastTime = good.event().stamp();
            letter = good.offerTo(taker);
            events += letter == null ? 1 : 0;
        }
        if (letter != null) {
            refuse(item, letter);
        }
        return letter != null;
    }

    ImportRecord finish(ImportRecord begun) {
        return begun.finished(events, deadLetters);
    }

    /** Comes once. The verb says what became of the events. */
    Totals totals(String verb, List<String> remarks) {
        return new Totals(
                events,
                deadLetters,
                summary.inputs(verb, events).toString(),
                remarks.stream().map(ReadingOptions::reworded).toList(),
                refused);
    }

    private void refuse(Item item, DeadLetter letter) {
        summary.count(letter);
        letters.accept(letter);
        if (++deadLetters <= MOST_REFUSED_SHOWN) {
            refused.add(new Refused(item.line(), cut(ReadingOptions.reworded(letter.reason())), cut(letter.raw())));
        }
    }

    private static String cut(String text) {
        return text.codePointCount(0, text.length()) > LONGEST_TEXT_SHOWN
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT_SHOWN)) + "…"
                : text;
    }
}
