package floorwatch.table;

import floorwatch.event.BadEventException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Reads rows of delimited text as they come, and finds their separator. For one thread. */
public final class Csv {
    /** The comma comes last, since numbers hold it too. */
    private static final String SEPARATORS = "\t;|,";

    private final Supplier<@Nullable String> lines;
    private final int mostLines;
    private final CSVFormat format;
    private final List<String> written = new ArrayList<>();
    private @Nullable Iterator<CSVRecord> records;
    private Reader pending = Reader.nullReader();

    /** The lines end with null. A quoted cell may make a row of several, up to the most. */
    public Csv(Supplier<@Nullable String> lines, char separator, int mostLines) {
        this.lines = lines;
        this.mostLines = mostLines;
        this.format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(separator != '\t')
                .setTrailingData(true)
                .get();
    }

    /** The rows of a whole text. */
    public static Csv of(String text, char separator) {
        Iterator<String> lines = text.lines().iterator();
        return new Csv(() -> lines.hasNext() ? lines.next() : null, separator, Integer.MAX_VALUE);
    }

    /** The separator that makes a header of one of the lines; of several, the one that gives it most cells. */
    public static Optional<Character> separatorOf(List<String> lines, Predicate<List<String>> isHeader) {
        return lines.stream()
                .flatMap(line -> SEPARATORS
                        .chars()
                        .mapToObj(separator -> (char) separator)
                        .filter(separator -> line.indexOf(separator) >= 0 && isHeader.test(split(line, separator)))
                        .max(Comparator.comparingInt(
                                separator -> split(line, separator).size()))
                        .stream())
                .findFirst();
    }

    /** For lines with no header: the separator that most of them hold, or else a comma. */
    public static char separatorOf(List<String> lines) {
        char commonest = ',';
        int most = 0;
        for (int at = 0; at < SEPARATORS.length(); at++) {
            char separator = SEPARATORS.charAt(at);
            int count = 0;
            for (String line : lines) {
                count += line.indexOf(separator) >= 0 ? 1 : 0;
            }
            commonest = count > most ? separator : commonest;
            most = Math.max(most, count);
        }
        return commonest;
    }

    /** A line's cells, where none holds the separator. */
    public static List<String> split(String line, char separator) {
        String[] cells = line.replace("\"", "").split(separator == '|' ? "\\|" : String.valueOf(separator), -1);
        Arrays.setAll(cells, column -> trimmed(cells[column]));
        return Arrays.asList(cells);
    }

    /** One row as text, with quotes where they are needed. */
    public static String line(List<String> cells, char separator) {
        return CSVFormat.DEFAULT.builder().setDelimiter(separator).get().format(cells.toArray());
    }

    /** A header and the rows under it, with commas. A cell that a row lacks is empty. */
    public static String table(List<String> columns, List<Map<String, String>> rows) {
        StringBuilder text = new StringBuilder(line(columns, ',')).append('\n');
        for (Map<String, String> row : rows) {
            List<String> cells =
                    columns.stream().map(column -> row.getOrDefault(column, "")).toList();
            text.append(line(cells, ',')).append('\n');
        }
        return text.toString();
    }

    /** A spreadsheet writes {@code ="007"} to keep a cell as text. */
    public static String trimmed(String cell) {
        boolean formula = cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"");
        return (formula ? cell.substring(2, cell.length() - 1) : cell)
                .replace('\u00a0', ' ')
                .strip();
    }

    /** The next row's cells, trimmed; null at the end. After a {@link BadEventException}, reading may go on. */
    public @Nullable List<String> next() {
        written.clear();
        String line = lines.get();
        if (line == null) {
            return null;
        }
        written.add(line);
        if (line.indexOf('"') < 0) {
            return split(line, format.getDelimiterString().charAt(0));
        }
        try {
            pending = new StringReader(line + "\n");
            records = records != null
                    ? records
                    : CSVParser.parse(new LineByLine(), format).iterator();
            String[] cells = records.next().values();
            Arrays.setAll(cells, column -> trimmed(cells[column]));
            return Arrays.asList(cells);
        } catch (IOException | UncheckedIOException e) {
            records = null;
            throw new BadEventException("a quotation mark opens a cell and never closes it");
        }
    }

    /** The lines of the last row, as they were written. */
    public List<String> written() {
        return written;
    }

    /** Gives the parser no line before it asks for one, so that each row's lines are known. */
    private final class LineByLine extends Reader {

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            int count = pending.read(into, offset, length);
            String next = count < 0 && written.size() < mostLines ? lines.get() : null;
            if (next == null) {
                return count;
            }
            written.add(next);
            pending = new StringReader(next + "\n");
            return pending.read(into, offset, length);
        }

        @Override
        public void close() {}
    }
}
