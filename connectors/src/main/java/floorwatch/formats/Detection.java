package floorwatch.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.collections4.IterableUtils.find;
import static org.apache.commons.collections4.IterableUtils.matchesAny;

import floorwatch.event.BadEventException;
import floorwatch.formats.blotter.BlotterFile;
import floorwatch.formats.blotter.Mapping;
import floorwatch.formats.dbn.CsvFile;
import floorwatch.formats.fix.Framing;
import floorwatch.formats.json.JsonReader;
import floorwatch.formats.lobster.LobsterName;
import floorwatch.formats.lobster.LobsterRow;
import floorwatch.formats.text.Lines;
import floorwatch.lifecycle.CannotStartException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells a text file's format from its name and its first lines. */
final class Detection {
    private Detection() {}

    /** Null if they do not show it, as in a log whose first FIX message comes late. */
    static @Nullable Format of(String fileName, Lines lines, Mapping mapping) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.(gz|zst|bz2|xz)$", "");
        List<String> top = lines.ahead(some -> !some.stream().allMatch(Lines::isIdle));
        String first =
                requireNonNullElse(find(top, line -> !Lines.isIdle(line)), "{}").strip();
        if (first.equals("{") || first.equals("[") || first.startsWith("[{")) {
            long line = top.stream().takeWhile(Lines::isIdle).count() + 1;
            throw new CannotStartException(
                    lines.name() + ":" + line + ": this is one JSON document; give JSON Lines, one event on each line");
        }
        if (first.startsWith("{\"") || name.endsWith(".jsonl") || name.endsWith(".ndjson")) {
            // A log shipper's lines are JSON too, but none of them is an event.
            List<String> ahead = isEvent(first) ? List.of() : lines.ahead(all -> false);
            boolean shipped = matchesAny(ahead, Framing::isIn) && !matchesAny(ahead, Detection::isEvent);
            return shipped ? Format.FIX : Format.JSONL;
        }
        if (Framing.isIn(first) || first.startsWith("{")) {
            return Framing.isIn(first) ? Format.FIX : Format.JSONL;
        }
        if (LobsterName.of(fileName) != null || LobsterRow.fits(first)) {
            return Format.LOBSTER;
        }
        List<String> ahead = lines.ahead(all -> false);
        if (CsvFile.isOne(ahead)) {
            return Format.DBN;
        }
        return name.endsWith(".csv") || name.endsWith(".tsv") || BlotterFile.fits(ahead, mapping) ? Format.CSV : null;
    }

    private static boolean isEvent(String line) {
        try {
            JsonReader.event(line.getBytes(UTF_8));
            return true;
        } catch (BadEventException e) {
            return false;
        }
    }
}
