package floorwatch.console.imports;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.request.Description;
import floorwatch.event.Event;
import floorwatch.formats.Inputs;
import floorwatch.formats.blotter.TableOutline;
import floorwatch.formats.blotter.UnreadBlotter;
import floorwatch.formats.source.Item;
import floorwatch.lifecycle.CannotStartException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What importing a file would give. Nothing is published. */
public record Preview(
        @Description("Why the file cannot be read. There are then no events or counts.") @Nullable
        String problem,

        @JsonUnwrapped @Nullable Sample sample,
        @Description("A blotter's first 20") List<TableOutline> tables,
        int moreTables,
        @Description("The saved mappings that fit") List<SavedMapping> offered,
        @Nullable ImportRecord earlier,

        @Description("Whether importing it would add nothing")
        boolean repeats) {
    private static final int MOST_ITEMS = 50_000;
    private static final int FIRST_EVENTS = 20;
    private static final int MOST_TABLES = 20;

    /** What the start of the file gives. */
    public record Sample(
            @JsonUnwrapped ImportTally.Totals totals,

            @Description("False if the counts cover only the first 50,000 records and events")
            boolean whole,

            List<Line> first) {}

    /** An event, and where it stood. */
    public record Line(long line, Event event) {}

    static Preview of(Upload upload, ReadingOptions options, ImportLog log) {
        List<TableOutline> tables;
        Sample sample = null;
        String problem = null;
        try (Inputs inputs = upload.open(options)) {
            tables = inputs.outline();
            sample = read(inputs);
        } catch (CannotStartException e) {
            tables = e instanceof UnreadBlotter blotter ? blotter.outline : List.of();
            problem = ReadingOptions.reworded(e.getMessage());
        }
        List<TableOutline> shown = tables.stream().limit(MOST_TABLES).toList();
        List<SavedMapping> offered = log.mappings().stream()
                .filter(mapping -> shown.stream().anyMatch(table -> mapping.suits(table.header())))
                .toList();
        ImportRecord earlier = log.importOf(upload);
        return new Preview(
                problem,
                sample,
                shown,
                tables.size() - shown.size(),
                offered,
                earlier,
                earlier != null && earlier.covers(options));
    }

    private static Sample read(Inputs inputs) {
        List<Line> first = new ArrayList<>();
        ImportTally tally = new ImportTally(event -> {}, letter -> {});
        Item item = inputs.next();
        for (int count = 0; item != null && count < MOST_ITEMS; item = inputs.next(), count++) {
            tally.take(item);
            if (item instanceof Item.Good good && first.size() < FIRST_EVENTS) {
                first.add(new Line(good.line(), good.event()));
            }
        }
        return new Sample(tally.totals("to be published", inputs.remarks()), item == null, first);
    }
}
