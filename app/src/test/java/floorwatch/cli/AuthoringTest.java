package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.formats.json.JsonWriter;
import floorwatch.market.Shipped;
import floorwatch.provision.TextFile;
import floorwatch.scenario.ScenarioFile;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthoringTest {
    private static final Path COOKBOOK = Path.of("../rules/cookbook");

    @TempDir
    Path folder;

    @Test
    void aNewRulePassesItsCheckAndItsTestAndIsNeverOverwritten() {
        assertThat(Cli.run("rules", "new", "desk.first", "--rules", folder).status())
                .isZero();
        assertThat(Cli.run("rules", "check", folder).out()).contains("No problems");
        assertThat(Cli.run("rules", "test", folder).out()).contains("2 passed, 0 failed");
        assertThat(Cli.run("rules", "list", "--rules", folder).out())
                .containsPattern("desk.first +Our own policy\n +limit = 100000")
                .contains("percent = 10");
        Cli.run("rules", "new", "desk.first", "--rules", folder).assertCouldNotStart("is taken");
        Cli.run("rules", "new", "../up", "--rules", folder).assertCouldNotStart("must be letters");
    }

    @Test
    void aFailingScenarioShowsItsDifferenceAndTheRuleThatNeverFired() throws IOException {
        Cli.run("rules", "new", "desk.first", "--rules", folder);
        Files.writeString(folder.resolve("desk.first.csv"), "rule,parameter,value\ndesk.first,limit,200000");
        Cli test = Cli.run("rules", "test", folder);
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.out())
                .contains(
                        "FAIL  One share over the limit",
                        "desk.first.scenarios:5: expected alert",
                        "No scenario fires desk.first",
                        "1 passed, 1 failed");
    }

    /** One recipe is a whole rulebook: CME's published pro-rata step. */
    @Test
    void everyRecipePassesTheCheckAndFiresInItsScenarios() {
        assertThat(Cli.run("rules", "check", COOKBOOK).out()).startsWith("No problems in");
        Cli test = Cli.run("rules", "test", COOKBOOK);
        assertThat(test.out())
                .contains("ok    A sell of 50 against 5, 9, 57, 4, 28 and 300")
                .doesNotContain("FAIL", "No scenario fires");
        assertThat(test.status()).isZero();
    }

    @Test
    void aDecisionTableWorksAsAWorkbookAndWithSemicolonsAndNamesABadRow() throws IOException {
        Files.copy(COOKBOOK.resolve("desk.size-limits.scenarios"), folder.resolve("limits.scenarios"));
        List<CSVRecord> rows = CSVParser.parse(
                        Files.readString(COOKBOOK.resolve("desk.size-limits.csv")), CSVFormat.DEFAULT)
                .getRecords();
        Path workbook = workbook(
                "limits.xlsx",
                rows.stream()
                        .map(row -> row.stream()
                                .<Object>map(cell -> cell.matches("\\d+") ? Double.valueOf(cell) : cell)
                                .toList())
                        .toList());
        assertThat(Cli.run("rules", "test", folder).out()).contains("2 passed, 0 failed");
        Files.delete(workbook);
        String semicolons = rows.stream()
                .map(row -> CSVFormat.DEFAULT.builder().setDelimiter(';').get().format((Object[]) row.values()))
                .collect(Collectors.joining("\r\n"));
        Files.write(folder.resolve("limits.csv"), semicolons.getBytes(StandardCharsets.UTF_16));
        assertThat(Cli.run("rules", "test", folder).out()).contains("2 passed, 0 failed");
        Files.writeString(folder.resolve("limits.csv"), semicolons.replace("9000", "lots"));
        assertThat(Cli.run("rules", "check", folder).out()).contains("limits.csv:8: no field `lots`");
    }

    @Test
    void aParameterWorkbookReadsAsItsCsvDoes() throws IOException {
        Path csv = Files.writeString(
                folder.resolve("p.csv"),
                "rule,parameter,value,from\nnasdaq.break-price,percent,12.5,2008-01-02\nnasdaq.break-price,increment,0.07,");
        Path xlsx = workbook(
                "p.xlsx",
                List.of(
                        List.of("Our limits"),
                        List.of(),
                        List.of("Rule", "PARAMETER", "Value", "From"),
                        List.of("nasdaq.break-price", "percent", new BigDecimal("0.125"), LocalDate.of(2008, 1, 2)),
                        List.of("nasdaq.break-price", "increment", 0.07)));
        assertThat(Cli.run("rules", "list", "--params", xlsx).err())
                .contains("version")
                .isEqualTo(Cli.run("rules", "list", "--params", csv).err())
                .doesNotContain(Shipped.RULES.version());
    }

    @Test
    void aCopyOfAShippedSheetChangesNothing() throws IOException {
        Path copy = Files.copy(Path.of("../rules/packs/book/parameters.csv"), folder.resolve("copy.csv"));
        assertThat(Cli.run("rules", "list", "--params", copy).err()).contains(Shipped.RULES.version());
    }

    @Test
    void aBacktestShowsAlertsAndAllocationsThatWouldChange() throws IOException {
        String events = ScenarioFile.read(new TextFile("t", """
                scenario:
                market rulebook=ise mode=match
                notice kind=solicitationTerms member=<b>EAM account=A
                with member=<b>EAM account=A side=buy price=2 contraMember=BD
                solicitation qty=450 contraId=s1
                solicitation qty=550 contraId=s2
                +1m clock
                expect
                """)).get(0).given().stream()
                .map(event -> new String(JsonWriter.object(event.fields()), UTF_8))
                .collect(Collectors.joining("\n"));
        Path day = Files.writeString(folder.resolve("day.jsonl"), events);
        Path params = Files.writeString(folder.resolve("p.csv"), "rule,parameter,value\nise.716e,minContracts,600");
        Path page = folder.resolve("report.html");
        Map<String, Object> report = Cli.run(
                        "backtest",
                        day,
                        "--params",
                        params,
                        "--sweep",
                        "ise.716e.minContracts=400,500",
                        "--json",
                        "--html",
                        page)
                .json()
                .get(0);
        assertThat(report.get("alerts"))
                .hasToString("[{rule=ise.716e.min-size, current=1, candidate=2, gained=1, lost=0}]");
        assertThat(report.get("allocations"))
                .hasToString(
                        "[{member=<b>EAM, gained=0, lost=550, net=-550}, {member=BD, gained=0, lost=550, net=-550}]");
        assertThat(report.get("sweep"))
                .hasToString(
                        "[{value=400, alerts=0, gained=0, lost=1, qtyMoved=900}, {value=500, alerts=1, gained=0, lost=0, qtyMoved=0}]");
        assertThat(Files.readString(page))
                .contains("<svg", "&lt;b&gt;EAM")
                .doesNotContain("<b>", "http://", "https://", "<script");
        assertThat(Cli.run("backtest", day, "--params", params, "--from", "2026-01-05 09:30:00.050")
                        .out())
                .contains("gains 0 alerts", "-550");
    }

    /** A decimal is written as a percentage, and a date in a format that would be ambiguous as text. */
    private Path workbook(String name, List<List<Object>> rows) throws IOException {
        try (XSSFWorkbook book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            Sheet sheet = book.createSheet();
            for (List<Object> values : rows) {
                Row row = sheet.createRow(sheet.getLastRowNum() + 1);
                for (int column = 0; column < values.size(); column++) {
                    Object value = values.get(column);
                    Cell cell = row.createCell(column);
                    CellStyle style = book.createCellStyle();
                    style.setDataFormat(book.createDataFormat()
                            .getFormat(
                                    value instanceof LocalDate
                                            ? "m/d/yy"
                                            : value instanceof BigDecimal ? "0%" : "General"));
                    cell.setCellStyle(style);
                    if (value instanceof LocalDate date) {
                        cell.setCellValue(date);
                    } else if (value instanceof Number number) {
                        cell.setCellValue(number.doubleValue());
                    } else {
                        cell.setCellValue(value.toString());
                    }
                }
            }
            book.write(out);
        }
        return folder.resolve(name);
    }
}
