package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage.Sent;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were written by the formats that they are named for, and are never written again. */
class ActivityRecordsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFillOfEachFormatReadsAsItWasSent(int format) throws IOException {
        Sent sent = read(sample(format)).get(0);
        TraderInput fill = sent.input();
        assertThat(fill.kind()).isEqualTo(TraderInput.Kind.FILL);
        assertThat(fill.owner()).isEqualTo("account A");
        assertThat(fill.where().member()).isEqualTo("Z\u00fcrich");
        assertThat(fill.number("qty")).isEqualByComparingTo("60");
        assertThat(fill.number("price")).isEqualByComparingTo("10.05");
        assertThat(requireNonNull(fill.where().terms()).currency()).isEqualTo("USD");

        assertThat(new ActivityRecords.Writer().add(sent).take()).isEqualTo(sample(3));
    }

    @Test
    void aBatchKeepsTheOrderOfItsInputsAndWatermarks() throws IOException {
        TraderInput fill = read(sample(3)).get(0).input();
        byte[] batch = new ActivityRecords.Writer()
                .add(new Sent(fill, false, "1 20 XYZ"))
                .addWatermark(2, Long.MIN_VALUE)
                .add(new Sent(fill, true, null))
                .take();
        List<String> read = new ArrayList<>();

        new ActivityRecords()
                .read(
                        batch,
                        sent -> read.add(sent.shadow() + " " + sent.origin() + " "
                                + sent.input().time()),
                        (source, time) -> read.add(source + " " + time));

        assertThat(read)
                .containsExactly("false 1 20 XYZ " + fill.time(), "2 " + Long.MIN_VALUE, "true null " + fill.time());
    }

    @Test
    void aLaterOrCutRecordIsRefused() throws IOException {
        byte[] later = sample(3);
        later[0]++;
        byte[] cut = Arrays.copyOf(sample(3), later.length / 2);
        assertThatThrownBy(() -> read(later)).hasMessageContaining("upgrade this instance");
        assertThatThrownBy(() -> read(cut)).hasMessageContaining("cut short");
    }

    private static List<Sent> read(byte[] record) throws IOException {
        List<Sent> inputs = new ArrayList<>();
        new ActivityRecords().read(record, inputs::add, (source, time) -> {});
        return inputs;
    }

    private static byte[] sample(int format) throws IOException {
        try (InputStream in = requireNonNull(ActivityRecordsTest.class.getResourceAsStream(format + ".activity"))) {
            return in.readAllBytes();
        }
    }
}
