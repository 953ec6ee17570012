package floorwatch.console.imports;

import floorwatch.event.Fields;
import floorwatch.formats.Inputs;
import floorwatch.formats.blotter.TableOutline;
import floorwatch.formats.blotter.UnreadBlotter;
import floorwatch.formats.source.Item;
import floorwatch.lifecycle.CannotStartException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What importing a file would give. Nothing is published. */
record Preview(List<TableOutline> tables, Fields findings) {
    private static final int MOST_ITEMS = 50_000;
    private static final int FIRST_EVENTS = 20;
    private static final int MOST_TABLES = 20;

    static Preview of(Upload upload, ReadingOptions options) {
        try (Inputs inputs = upload.open(options)) {
            return new Preview(inputs.outline(), read(inputs));
        } catch (CannotStartException e) {
            return new Preview(
                    e instanceof UnreadBlotter blotter ? blotter.outline : List.of(),
                    new Fields().with("problem", ReadingOptions.reworded(e.getMessage())));
        }
    }

    /** With those of the saved mappings that suit one of its tables. */
    Fields fields(List<SavedMapping> saved) {
        List<TableOutline> shown = tables.stream().limit(MOST_TABLES).toList();
        return findings.with("tables", shown.stream().map(Preview::table).toList())
                .with("moreTables", tables.size() - shown.size())
                .with(
                        "offered",
                        saved.stream()
                                .filter(mapping -> shown.stream().anyMatch(table -> mapping.suits(table.header())))
                                .map(mapping -> mapping.fields().map())
                                .toList());
    }

    private static Fields read(Inputs inputs) {
        List<Map<String, Object>> first = new ArrayList<>();
        Tally tally = new Tally(event -> {}, letter -> {});
        Item item = inputs.next();
        for (int count = 0; item != null && count < MOST_ITEMS; item = inputs.next(), count++) {
            tally.take(item);
            if (item instanceof Item.Good good && first.size() < FIRST_EVENTS) {
                first.add(Map.of("line", good.line(), "event", good.event().fields()));
            }
        }
        return tally.fields("to be published", inputs.remarks())
                .with("whole", item == null)
                .with("first", first);
    }

    private static Map<String, Object> table(TableOutline table) {
        return new Fields()
                .with("title", table.title())
                .with("line", table.line())
                .with("layout", table.layout())
                .with("description", table.description())
                .with("columns", table.columns().stream().map(Preview::column).toList())
                .map();
    }

    private static Map<String, Object> column(TableOutline.Reading column) {
        return new Fields()
                .with("name", column.name())
                .with("reference", column.reference())
                .with("fields", column.fields())
                .with("attribute", column.attribute())
                .with("examples", column.examples())
                .with(
                        "words",
                        column.meanings().entrySet().stream()
                                .map(word -> Map.of("word", word.getKey(), "meaning", word.getValue()))
                                .toList())
                .map();
    }
}
