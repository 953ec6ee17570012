package floorwatch.formats.blotter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One blotter in each encoding, compression and container. */
class FileKindsTest extends Blotters {
    private static final String HEADER = "Time,Symbol,Side,Qty,Account\n";
    private static final String ROW = "2026-03-16 10:00:01,XYZ,Buy,2,";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE"})
    void aNameIsReadRightWhereverItFirstStands(String encoding) throws IOException {
        for (String name : List.of("Pe\u00f1a", "\u20ac5 O\u2019Brien", "Zo\u00eb")) {
            for (int before : new int[] {0, 3000}) {
                Path file = Files.writeString(
                        folder.resolve("day.csv"),
                        HEADER + (ROW + "A\n").repeat(before) + ROW + name,
                        Charset.forName(encoding));
                assertThat(all("account", List.of(file))).endsWith("order " + name);
            }
        }
    }

    @Test
    void aCharacterMayLieAcrossTheEndOfWhatIsReadAtOnce() throws IOException {
        String start = HEADER + ROW + "A\n#";
        String text = start + "x".repeat((1 << 16) - 2 - start.length() - ROW.length()) + "\n" + ROW + "\u00e9";
        assertThat(read("account", text)).endsWith("order \u00e9");
    }

    @Test
    void anotherEncodingIsReadOnceItIsNamed() throws IOException {
        List<Path> file = List.of(Files.writeString(
                folder.resolve("day.csv"), HEADER + ROW + "\u0141\u00f3d\u017a", Charset.forName("windows-1250")));
        all("account", file);
        assertThat(remarks)
                .anyMatch(remark -> remark.contains("read as windows-1252") && remark.contains("--encoding"));
        mapping.with("encoding", "windows-1250");
        assertThat(all("account", file)).endsWith("order \u0141\u00f3d\u017a");
        assertThatThrownBy(() -> mapping.with("encoding", "ours"))
                .hasMessageContaining("--encoding ours is no encoding");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
    void aFileMayBeCompressed(String compression) throws IOException {
        Path file = folder.resolve("day");
        try (OutputStream out =
                new CompressorStreamFactory().createCompressorOutputStream(compression, Files.newOutputStream(file))) {
            out.write((HEADER + ROW + "A").getBytes(UTF_8));
        }
        assertThat(all("account", List.of(file))).endsWith("order A");
    }

    @Test
    void anOldWorkbookIsRead() throws IOException {
        Path file = folder.resolve("day.xls");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            var sheet = book.createSheet();
            for (String line : (HEADER + ROW + "A").lines().toList()) {
                var row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                Stream.of(line.split(",", -1))
                        .forEach(cell ->
                                row.createCell(row.getPhysicalNumberOfCells()).setCellValue(cell));
            }
            book.write(file.toFile());
        }
        assertThat(all("account", List.of(file))).endsWith("order A");
    }

    @Test
    void parquetIsReadByItsTypesAndSettledAsABlotterIs() throws IOException, SQLException {
        Path file = folder.resolve("it's [a] day");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement query = database.createStatement()) {
            query.execute("""
                    COPY (SELECT TIMESTAMPTZ '2026-03-16 14:00:01.25+00' AS "timestamp", 901::DOUBLE AS order_id, 'ADA/BTC' AS symbol, 'sell' AS side,
                    0.00000534::DOUBLE AS price, 3000.125::DECIMAL(18, 3) AS amount, 0.01602::FLOAT AS cost, 'NaN'::DOUBLE AS note, 7 AS trade_id)
                    TO '%s' (FORMAT parquet)""".formatted(file.toString().replace("'", "''")));
        }
        assertThat(all("time id taker side qty price note", List.of(file)))
                .endsWith("execution 2026-03-16T14:00:01.25Z 7 901 sell 3000.125 0.00000534");

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 100));
        assertThatThrownBy(() -> all("", List.of(file)))
                .hasMessageContaining("not a Parquet file that can be read")
                .hasMessageNotContaining(".tmp");
    }
}
