package floorwatch.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.WrittenNumbers;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.drools.decisiontable.InputType;
import org.drools.decisiontable.SpreadsheetCompiler;

/** Has Drools turn a decision table into DRL. From there on it is a rule file like any other. */
final class DecisionTables {
    private static final Pattern HEADER = Pattern.compile("(?i)([,;\\t|])\"?\\s*ACTION");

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

    /** Drools reads only commas and decimal points. */
    private static String withCommas(TextFile table) throws IOException {
        char delimiter = HEADER.matcher(table.text())
                .results()
                .map(found -> found.group(1).charAt(0))
                .findFirst()
                .orElse(',');
        StringBuilder csv = new StringBuilder();
        try (CSVParser rows = CSVParser.parse(
                table.text(),
                CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(delimiter)
                        .setIgnoreEmptyLines(false)
                        .get())) {
            for (CSVRecord row : rows) {
                csv.append(CSVFormat.DEFAULT.format(row.stream()
                                .map(cell -> plain(cell, delimiter, row.getRecordNumber()))
                                .toArray()))
                        .append('\n');
            }
        }
        return csv.toString();
    }

    private static String plain(String cell, char delimiter, long row) {
        return delimiter == ',' || !cell.strip().matches("-?\\d+[,.][\\d.,]+")
                ? cell.replace('\n', ' ')
                : WrittenNumbers.parse("in row " + row + ", the number", cell, WrittenNumbers.Point.UNKNOWN)
                        .toPlainString();
    }
}
