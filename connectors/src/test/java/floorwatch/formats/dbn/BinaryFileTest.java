package floorwatch.formats.dbn;

import static floorwatch.formats.dbn.DbnWriter.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import floorwatch.event.EventType;
import floorwatch.lifecycle.CannotStartException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFileTest {
    private static final int RECORD = 56;
    private static final int METADATA = cme().bytes().length;

    @TempDir
    Path folder;

    @Test
    void packedAndJoinedFilesReadAsPlainOnes() throws IOException {
        byte[] plain = orders(3);
        assertThat(read(Zstd.compress(plain)).flow())
                .hasSize(3)
                .isEqualTo(read(plain).flow())
                .isEqualTo(read(gzip(plain)).flow());
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(Zstd.compress(plain));
        joined.write(Zstd.compress(cme(1).at(DAY).each("A A 9 1 100").bytes()));
        assertThat(read(joined.toByteArray()).flow()).hasSize(4);
    }

    @Test
    void aFileCutAnywhereGivesItsWholeRecordsAndOneDeadLetter() throws IOException {
        byte[] whole = orders(2);
        for (int length = 0; length < whole.length; length++) {
            Converted read = read(Arrays.copyOf(whole, length));
            int records = Math.max(0, length - METADATA) / RECORD;
            assertThat(read.flow()).hasSize(records);
            if (length == METADATA + records * RECORD) {
                assertThat(read.deadLetters()).isEmpty();
            } else {
                assertThat(read.deadLetters())
                        .containsExactly((records + 1) + ": the file ends in "
                                + (length < METADATA ? "its metadata" : "record " + (records + 1))
                                + ": it is cut short");
            }
        }
    }

    @Test
    void aCutFrameGivesItsWholeBlocks() throws IOException {
        byte[] plain = orders(6000);
        byte[] zstd = Zstd.compress(plain);
        int whole = (2 * 128 * 1024 - METADATA) / RECORD;
        Converted read = read(Arrays.copyOf(zstd, zstd.length - 10));
        assertThat(read.flow()).hasSize(whole);
        assertThat(read.deadLetters())
                .singleElement()
                .asString()
                .startsWith((whole + 1) + ": ")
                .endsWith("the compressed data is cut short");
        assertThat(read(Arrays.copyOf(zstd, 20)).deadLetters()).hasSize(1);
        byte[] gzip = gzip(plain);
        read = read(Arrays.copyOf(gzip, gzip.length - 4));
        assertThat(read.flow()).hasSizeBetween(6000 - (1 << 16) / RECORD, 6000);
        assertThat(read.deadLetters()).hasSize(1);
    }

    @Test
    void aTradeWhoseEventIsCutNamesNoMaker() throws IOException {
        byte[] file = cme().each("A A 1 1 100", "A A 2 1 100")
                .event("T B 9 1 100", "F A 2 1 100", "C A 1 1 100")
                .bytes();
        assertThat(read(Arrays.copyOf(file, file.length - 1)).flow()).endsWith("execution buy 1 100");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 13, 28, 255})
    void aWrongRecordLengthEndsTheFile(int words) throws IOException {
        byte[] file = orders(30);
        file[METADATA + RECORD] = (byte) words;
        Converted read = read(file);
        assertThat(read.flow()).hasSize(1);
        assertThat(read.deadLetters())
                .singleElement()
                .asString()
                .startsWith("2: record 2 gives its length as " + 4 * words);
    }

    @Test
    void aBadRecordIsOneDeadLetterAndLeavesNoGapInTheNumbers() throws IOException {
        Converted read = read(cme().each("X B 1 1 99", "T B 2 1 -", "A B 3 1 0.000000001", "A B 4 1 99")
                .bytes());
        assertThat(read.deadLetters()).hasSize(3);
        assertThat(read.each(EventType.ORDER, "id seq")).containsExactly("4 1");
        assertThat(read.accounted()).containsExactly(1L, 2L, 3L, 4L);
    }

    @ParameterizedTest
    @CsvSource({
        "3,4,DBN version 4",
        "7,127,more than its content",
        "5,0,longer than its length",
        "54,127,bytes wide",
        "115,127,longer than its length"
    })
    void damagedMetadataStopsTheCommand(int offset, byte value, String cause) {
        byte[] file = orders(3);
        file[offset] = value;
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining("day.dbn")
                .hasMessageContaining(cause);
    }

    @Test
    void noDamageEscapesAsAnotherException() throws IOException {
        byte[] whole = cme().definition("ESH4", 'F', 'F', "-")
                .status(7, 1, 'Y', 'N')
                .tick("T B 1 101 5 100 6 101")
                .each("A A 1 2 100", "A B 2 2 99")
                .event("T B 2 1 100", "F B 2 1 100", "F A 1 1 100", "M A 1 1 100", "M B 2 1 100")
                .bytes();
        Random random = new Random(1);
        for (int round = 0; round < 2000; round++) {
            byte[] file = whole.clone();
            file[random.nextInt(file.length)] = (byte) random.nextInt();
            try {
                assertThat(read(file).accounted()).doesNotHaveDuplicates();
            } catch (CannotStartException e) {
                assertThat(e).hasMessageContaining("day.dbn");
            }
        }
    }

    private static byte[] orders(int count) {
        DbnWriter file = cme();
        IntStream.rangeClosed(1, count).forEach(id -> file.event("A B " + id + " 1 99"));
        return file.bytes();
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private Converted read(byte[] bytes) throws IOException {
        return Converted.of(List.of(Files.write(folder.resolve("day.dbn"), bytes)));
    }
}
