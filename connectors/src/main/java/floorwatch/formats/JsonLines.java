package floorwatch.formats;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.source.Item;
import floorwatch.formats.source.Source;
import floorwatch.formats.text.Lines;
import org.jspecify.annotations.Nullable;

/** One event a line. */
record JsonLines(Lines lines) implements Source {

    @Override
    public @Nullable Item next() {
        Event plain = lines.nextIfPlain();
        if (plain != null) {
            return new Item.Good(lines.name(), lines.number(), plain, false);
        }
        if (!lines.nextRecord()) {
            return null;
        }
        try {
            Event event = JsonReader.event(lines.requireWhole().bytes(), 0, lines.length());
            return new Item.Good(lines.name(), lines.number(), event, false);
        } catch (BadEventException e) {
            return lines.bad(e.reason());
        }
    }
}
