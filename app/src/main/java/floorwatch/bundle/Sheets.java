package floorwatch.bundle;

import floorwatch.formats.text.FileBytes;
import floorwatch.formats.text.Texts;
import floorwatch.formats.text.Workbooks;
import floorwatch.provision.TextFile;
import floorwatch.table.Csv;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** A bundle's tables as delimited text, whether they were saved as text or as workbooks. */
final class Sheets {
    private Sheets() {}

    static boolean isWorkbook(Path file) {
        return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).matches(".*\\.xls[xm]?");
    }

    static TextFile read(Path file, String shown) {
        return new TextFile(shown, isWorkbook(file) ? asCsv(file) : Texts.read(file));
    }

    /** The sheets that hold parameters or rules, one after another, without any sheet of notes. If none does, the first that holds anything. */
    static String asCsv(Path workbook) {
        Deque<List<List<String>>> sheets = new ArrayDeque<>();
        Workbooks.read(
                new FileBytes(workbook, workbook.toString()),
                name -> sheets.add(new ArrayList<>()),
                (cells, line) -> put(sheets.getLast(), line, cells));
        List<String> texts = sheets.stream()
                .map(Sheets::asCsv)
                .filter(text -> !text.isBlank())
                .toList();
        String wanted = texts.stream().filter(Sheets::holdsRules).collect(Collectors.joining());
        return wanted.isEmpty() && !texts.isEmpty() ? texts.get(0) : wanted;
    }

    /** One line for each row. */
    static String asCsv(List<List<String>> rows) {
        return rows.stream()
                .map(row -> Csv.line(row, ',').replace('\n', ' ') + "\n")
                .collect(Collectors.joining());
    }

    /** The workbook with each sheet's cells changed, and all else as it was. */
    static byte[] rewritten(Path file, UnaryOperator<List<List<String>>> change) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                Workbook workbook = WorkbookFactory.create(in)) {
            for (Sheet sheet : workbook) {
                List<List<String>> rows = new ArrayList<>();
                sheet.forEach(row -> put(rows, row.getRowNum() + 1L, Workbooks.cells(row)));
                List<List<String>> changed = change.apply(rows);
                for (Row row : sheet) {
                    for (Cell cell : row) {
                        String text = changed.get(row.getRowNum()).get(cell.getColumnIndex());
                        if (!text.equals(rows.get(row.getRowNum()).get(cell.getColumnIndex()))) {
                            cell.setBlank();
                            cell.setCellValue(text);
                        }
                    }
                }
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }

    private static boolean holdsRules(String sheet) {
        return sheet.contains("RuleTable")
                || sheet.toLowerCase(Locale.ROOT)
                        .lines()
                        .anyMatch(
                                line -> line.contains("rule") && line.contains("parameter") && line.contains("value"));
    }

    private static void put(List<List<String>> rows, long line, List<String> cells) {
        while (rows.size() < line - 1) {
            rows.add(List.of());
        }
        rows.add(cells);
    }
}
