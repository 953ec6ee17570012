package floorwatch.provision;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Spelling;
import floorwatch.event.WrittenDates;
import floorwatch.event.WrittenNumbers;
import floorwatch.event.WrittenNumbers.Point;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads a parameter file however a spreadsheet saved it: any of four delimiters, a title, empty rows, any case. */
public final class ParameterFile {
    private static final List<String> COLUMNS =
            List.of("rule", "parameter", "value", "market", "symbol", "from", "reason");
    private static final Pattern STEP = Pattern.compile("(.+?)\\s*\\[(.+)]");
    private static final Pattern INVISIBLE = Pattern.compile("[\u00a0\u200b\ufeff]");

    private record Line(long number, List<String> cells) {}

    private final TextFile file;
    private final Point point;
    private final List<String> header;

    private ParameterFile(TextFile file, Point point, List<String> header) {
        this.file = file;
        this.point = point;
        this.header = header;
    }

    /** Throws {@link BadRulesException} for a file or a row that cannot be read. */
    public static List<ParameterRow> read(TextFile file) {
        for (char delimiter : ",;\t|".toCharArray()) {
            Pattern gap = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
            if (file.text()
                    .lines()
                    .anyMatch(line -> isHeader(
                            lowered(gap.splitAsStream(line.replace("\"", "")).toList())))) {
                return read(file, delimiter);
            }
        }
        throw new BadRulesException(
                file.path() + ": no header row; a parameter file has the columns " + String.join(",", COLUMNS));
    }

    private static List<ParameterRow> read(TextFile file, char delimiter) {
        List<ParameterRow> rows = new ArrayList<>();
        ParameterFile reader = null;
        for (Line line : lines(file, delimiter)) {
            List<String> names = lowered(line.cells());
            if (isHeader(names)) {
                checkHeader(file.path() + ":" + line.number(), names);
                reader = new ParameterFile(file, delimiter == ',' ? Point.DOT : Point.UNKNOWN, names);
            } else if (reader != null
                    && !String.join("", line.cells()).isEmpty()
                    && !line.cells().get(0).startsWith("#")) {
                rows.add(reader.row(line));
            }
        }
        return rows;
    }

    /** A misspelt scope column, passed over, would make its rows apply everywhere. */
    private static void checkHeader(String place, List<String> names) {
        for (String name : names) {
            String hint = COLUMNS.contains(name)
                    ? ""
                    : Spelling.hint(
                            name,
                            COLUMNS.stream().filter(c -> !names.contains(c)).toList());
            if (!hint.isEmpty()) {
                throw new BadRulesException(place + ": no column is called `" + name + "`" + hint);
            }
            if (COLUMNS.contains(name) && names.indexOf(name) != names.lastIndexOf(name)) {
                throw new BadRulesException(place + ": the column `" + name + "` stands twice");
            }
        }
    }

    private ParameterRow row(Line line) {
        String place = file.path() + ":" + line.number();
        boolean overflows = line.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty());
        if (overflows && !header.get(header.size() - 1).equals("reason")) {
            throw new BadRulesException(place
                    + ": the row has more cells than the header; put quotes round a value that holds the delimiter");
        }
        String name = cell(line, "parameter");
        String rule = cell(line, "rule");
        if (rule == null || name == null) {
            throw new BadRulesException(place + ": " + (rule == null ? "rule" : "parameter") + " is empty");
        }
        Matcher step = STEP.matcher(name);
        String from = cell(line, "from");
        try {
            return new ParameterRow(
                    rule,
                    step.matches() ? step.group(1) : name,
                    step.matches() ? WrittenNumbers.parse("the step", step.group(2), point) : null,
                    requireNonNullElse(cell(line, "value"), ""),
                    scope(line, "market"),
                    scope(line, "symbol"),
                    from == null ? null : WrittenDates.parse("from", from),
                    requireNonNullElse(cell(line, "reason"), ""),
                    point,
                    place);
        } catch (BadEventException e) {
            throw new BadRulesException(place + ": " + e.reason());
        }
    }

    /** A market or symbol matches in any letter case, so that a row is not passed over for how it was typed. */
    private @Nullable String scope(Line line, String column) {
        String name = cell(line, column);
        return name == null ? null : name.toUpperCase(Locale.ROOT);
    }

    private @Nullable String cell(Line line, String column) {
        int index = header.indexOf(column);
        return index < 0
                        || index >= line.cells().size()
                        || line.cells().get(index).isEmpty()
                ? null
                : line.cells().get(index);
    }

    private static List<Line> lines(TextFile file, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Line> lines = new ArrayList<>();
        long number = 1;
        try (CSVParser parser = CSVParser.parse(file.text(), format)) {
            for (CSVRecord record : parser) {
                lines.add(new Line(
                        number, record.stream().map(ParameterFile::clean).toList()));
                number = parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadRulesException(
                    file.path() + ":" + number + ": a quoted cell is not closed where it should be");
        }
        return lines;
    }

    private static String clean(String cell) {
        return java.text.Normalizer.normalize(INVISIBLE.matcher(cell).replaceAll(" "), java.text.Normalizer.Form.NFKC)
                .strip();
    }

    private static List<String> lowered(List<String> cells) {
        return cells.stream().map(cell -> clean(cell).toLowerCase(Locale.ROOT)).toList();
    }

    private static boolean isHeader(List<String> names) {
        return names.containsAll(COLUMNS.subList(0, 3));
    }
}
