package floorwatch.checkpoint;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.state.TraderInput;
import floorwatch.trader.TraderStage.Sent;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were written by the formats that they are named for, and are never written again. */
class ActivityRecordsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aFillOfEachFormatReadsAsItWasSent(int format) throws IOException {
        Sent sent = requireNonNull(new ActivityRecords().sent(sample(format)));
        TraderInput fill = sent.input();
        assertThat(fill.kind()).isEqualTo(TraderInput.Kind.FILL);
        assertThat(fill.owner()).isEqualTo("account A");
        assertThat(fill.where().member()).isEqualTo("Z\u00fcrich");
        assertThat(fill.number("qty")).isEqualByComparingTo("60");
        assertThat(fill.number("price")).isEqualByComparingTo("10.05");
        assertThat(requireNonNull(fill.where().terms()).currency()).isEqualTo("USD");
        assertThat(ActivityRecords.of(sent)).isEqualTo(sample(3));
    }

    @Test
    void aFillIsTheSameWhereverItsEventStandsInTheJournal() throws IOException {
        TraderInput fill = requireNonNull(new ActivityRecords().sent(sample(3))).input();
        assertThat(ActivityRecords.withoutOrigin(ActivityRecords.of(new Sent(fill, false, "1 20 XYZ"))))
                .isEqualTo(ActivityRecords.withoutOrigin(ActivityRecords.of(new Sent(fill, false, "1 23 XYZ"))))
                .isNotEqualTo(ActivityRecords.withoutOrigin(ActivityRecords.of(new Sent(fill, true, "1 23 XYZ"))));
    }

    @Test
    void aLaterOrCutRecordIsRefused() throws IOException {
        byte[] later = sample(3);
        later[0]++;
        byte[] cut = Arrays.copyOf(sample(3), later.length / 2);
        assertThatThrownBy(() -> new ActivityRecords().sent(later)).hasMessageContaining("upgrade this instance");
        assertThatThrownBy(() -> new ActivityRecords().sent(cut)).hasMessageContaining("cut short");
    }

    private static byte[] sample(int format) throws IOException {
        try (InputStream in = requireNonNull(ActivityRecordsTest.class.getResourceAsStream(format + ".activity"))) {
            return in.readAllBytes();
        }
    }
}
