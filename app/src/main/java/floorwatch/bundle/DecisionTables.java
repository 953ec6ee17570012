package floorwatch.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.WrittenNumbers;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.TextFile;
import floorwatch.table.Csv;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.drools.decisiontable.InputType;
import org.drools.decisiontable.SpreadsheetCompiler;

/** Has Drools turn a decision table into DRL. From there on it is a rule file like any other. */
final class DecisionTables {

    private DecisionTables() {}

    static TextFile toDrl(Path file, TextFile table) {
        boolean workbook = Sheets.isWorkbook(file);
        try (InputStream in = workbook
                ? Files.newInputStream(file)
                : new ByteArrayInputStream(withCommas(table).getBytes(UTF_8))) {
            return new TextFile(
                    table.path(), new SpreadsheetCompiler().compile(in, workbook ? InputType.XLS : InputType.CSV));
        } catch (IOException | RuntimeException e) {
            throw new BadRulesException(table.path() + ": "
                    + String.valueOf(e.getMessage()).lines().findFirst().orElse("not a decision table"));
        }
    }

    /** The table's text with its cells changed, and all else as it was. No change may add a quote or a delimiter. */
    static String rewritten(TextFile table, UnaryOperator<List<List<String>>> change) {
        List<List<String>> rows = rows(table, delimiter(table));
        List<String> cells = rows.stream().flatMap(List::stream).toList();
        List<String> changed = change.apply(rows).stream().flatMap(List::stream).toList();
        StringBuilder text = new StringBuilder(table.text());
        int at = 0;
        for (int index = 0; index < cells.size(); index++) {
            String cell = cells.get(index);
            int bare = text.indexOf(cell, at);
            int quoted = text.indexOf(cell.replace("\"", "\"\""), at);
            String quote = quoted >= 0 && (bare < 0 || quoted <= bare) ? "\"\"" : "\"";
            String old = cell.replace("\"", quote);
            String fresh = changed.get(index).replace("\"", quote);
            int start = text.indexOf(old, at);
            if (start >= 0) {
                text.replace(start, start + old.length(), fresh);
                at = start + fresh.length();
            }
        }
        return text.toString();
    }

    private static char delimiter(TextFile table) {
        return Csv.separatorOf(
                        table.text().lines().toList(),
                        cells -> cells.stream().skip(1).anyMatch(cell -> cell.regionMatches(true, 0, "ACTION", 0, 6)))
                .orElse(',');
    }

    private static List<List<String>> rows(TextFile table, char delimiter) {
        return Stream.generate(Csv.of(table.text(), delimiter)::next)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    /** Drools reads only commas and decimal points. */
    private static String withCommas(TextFile table) {
        char delimiter = delimiter(table);
        List<List<String>> rows = new ArrayList<>();
        for (List<String> row : rows(table, delimiter)) {
            rows.add(row.stream()
                    .map(cell -> plain(cell, delimiter, rows.size() + 1))
                    .toList());
        }
        return Sheets.asCsv(rows);
    }

    private static String plain(String cell, char delimiter, long row) {
        return delimiter == ',' || !cell.strip().matches("-?\\d+[,.][\\d.,]+")
                ? cell
                : WrittenNumbers.parse("in row " + row + ", the number", cell, WrittenNumbers.Point.UNKNOWN)
                        .toPlainString();
    }
}
