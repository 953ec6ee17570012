package floorwatch.formats.text;

import com.github.pjfanning.xlsx.StreamingReader;
import floorwatch.event.Values;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;

/** Reads Excel workbooks, by what their cells hold and not by how they are shown. An {@code .xlsx} is streamed. */
public final class Workbooks {
    /** Excel's own precision; further digits are the noise of binary fractions. */
    private static final MathContext DIGITS = new MathContext(15);

    private Workbooks() {}

    /** Gives each sheet's name, and then its rows with their numbers. Throws {@link CannotStartException}. */
    public static void read(FileBytes file, Consumer<String> sheets, ObjLongConsumer<List<String>> rows) {
        boolean old = FileMagic.valueOf(file.peek(Long.BYTES)) == FileMagic.OLE2;
        try (file;
                Workbook workbook = old
                        ? WorkbookFactory.create(file.stream())
                        : StreamingReader.builder().open(file.stream())) {
            for (Sheet sheet : workbook) {
                sheets.accept(sheet.getSheetName());
                sheet.forEach(row -> rows.accept(cells(row), row.getRowNum() + 1L));
            }
        } catch (CannotStartException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new CannotStartException(file.name() + ": not a workbook that can be read (" + cause + ")", e);
        }
    }

    /** Up to the last that is in use. */
    public static List<String> cells(Row row) {
        List<String> cells = new ArrayList<>();
        for (Cell cell : row) {
            cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), ""));
            CellType type = cell.getCellType();
            cells.add(
                    switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
                        case STRING -> Csv.trimmed(cell.getStringCellValue());
                        case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
                        case NUMERIC -> DateUtil.isCellDateFormatted(cell) ? moment(cell) : number(cell);
                        case ERROR -> "#ERROR";
                        default -> "";
                    });
        }
        return cells;
    }

    private static String moment(Cell cell) {
        double days = cell.getNumericCellValue();
        DateTimeFormatter form =
                days % 1 == 0 && days > 0 ? DateTimeFormatter.ISO_DATE : DateTimeFormatter.ISO_DATE_TIME;
        return cell.getLocalDateTimeCellValue().format(days < 1 ? DateTimeFormatter.ISO_TIME : form);
    }

    /** A cell that shows 10% holds 0.1, and means 10. Three decimals could be taken for thousands, so a fourth is added. */
    private static String number(Cell cell) {
        BigDecimal held = new BigDecimal(cell.getNumericCellValue());
        String format = cell.getCellStyle() == null ? "" : cell.getCellStyle().getDataFormatString() + "";
        boolean percent = format.contains("%")
                && format.replaceAll("\"[^\"]*\"|\\\\.", "").contains("%");
        BigDecimal number = Values.tidy((held.scale() > 0 ? held.round(DIGITS) : held).movePointRight(percent ? 2 : 0));
        return (number.scale() == 3 ? number.setScale(4) : number).toPlainString();
    }
}
