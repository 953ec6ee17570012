package floorwatch.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderUpgradeTest {
    private static final String TABLE = """
            RuleSet;limits
            Functions;"function long lots(Order o) { return o.%1$s(); }"
            RuleTable Limits
            CONDITION;CONDITION;CONDITION;CONDITION;ACTION;METADATA
            $o : Order;Order;Order;Order;;
            %2$s;%3$s > 5;$param;"symbol == ""$param""\";"$o.alert(""{qty}: $param"").value(""qty"", $o.%2$s());";"id(""$param"")"
            qty;lot;More;Symbol;Why;Id
            5;100;%4$s > 1;qty;qty;desk.limits
            """;

    @TempDir
    Path folder;

    @Test
    void aFileKeepsItsEncodingAndLineEndsAndIsRewrittenOnce() throws IOException {
        String rule = "\ufeff// Gr\u00f6\u00dfe: qty\r\nrule r @id(\"a\") when\r\n  Order( %s > 5 )\r\nthen end\r\n";
        Path wide = Files.writeString(folder.resolve("a.drl"), rule.formatted("qty"), UTF_16LE);
        Path narrow =
                Files.writeString(folder.resolve("b.drl"), rule.substring(1).formatted("qty"), ISO_8859_1);
        Path sheet = Files.writeString(
                folder.resolve("p.csv"), "rule,parameter,value\nfeed.unread-field,episodeEnds,1m\na,b,1\n");

        FolderUpgrade first = FolderUpgrade.of(folder);

        assertThat(first.notes()).hasSize(3).contains(wide + ":3: `qty` is now `quantity`");
        assertThat(Files.readString(wide, UTF_16LE)).isEqualTo(rule.formatted("quantity"));
        assertThat(Files.readString(narrow, ISO_8859_1))
                .isEqualTo(rule.substring(1).formatted("quantity"));
        assertThat(sheet).hasContent("rule,parameter,value\na,b,1\n");
        assertThat(FolderUpgrade.of(folder)).isEqualTo(new FolderUpgrade(List.of(), 0, List.of()));
    }

    @Test
    void aDecisionTableHasOnlyItsCodeRewritten() throws IOException {
        String old = TABLE.formatted("qty", "qty", "qty / $param", "minQty");
        String today = TABLE.formatted("quantity", "quantity", "roundDown(quantity / $param)", "minQuantity")
                .replace("o.quantity(); }", "roundUp(o.quantity()); }");
        Path text = Files.writeString(folder.resolve("a.csv"), old);
        Path workbook = folder.resolve("b.xlsx");
        Files.write(workbook, workbookOf(old));

        assertThat(FolderUpgrade.of(folder).problems()).isEmpty();

        assertThat(text).hasContent(today);
        assertThat(Sheets.asCsv(workbook))
                .isEqualTo(Sheets.asCsv(Files.write(folder.resolve("c.xlsx"), workbookOf(today))));
    }

    @Test
    void aWorkbookOfParametersKeepsItsMeaning() throws IOException {
        Path file = Files.write(
                folder.resolve("p.xlsx"),
                workbookOf(
                        "rule;parameter;value;Effective;acount\nfeed.unread-field;episodeEnds;1m\na;b;1;at once;A1\n"));

        assertThat(FolderUpgrade.of(folder).notes()).hasSize(3);

        assertThat(Sheets.asCsv(file))
                .isEqualTo("rule,parameter,value,Effective,not read: acount\n\"\",,\na,b,1,,A1\n");
    }

    private static byte[] workbookOf(String table) throws IOException {
        try (Workbook workbook = new XSSFWorkbook();
                CSVParser rows = CSVParser.parse(
                        table, CSVFormat.DEFAULT.builder().setDelimiter(';').get())) {
            Sheet sheet = workbook.createSheet();
            for (CSVRecord cells : rows) {
                Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                cells.forEach(
                        cell -> row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            workbook.write(bytes);
            return bytes.toByteArray();
        }
    }
}
