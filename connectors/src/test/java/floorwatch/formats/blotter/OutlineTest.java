package floorwatch.formats.blotter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import floorwatch.formats.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutlineTest {
    @TempDir
    Path folder;

    @Test
    void theHeaderOfAFileThatCannotBeReadIsFoundBeneathItsTitles() throws IOException {
        Path file = Files.writeString(folder.resolve("upload"), """
                Bericht
                Konto;4711;Frankfurt

                Zeit;Papier;Seite;Menge;Kurs
                09:15;SAP;Kauf;100;120,50
                09:16;SAP;sell;40;120,75
                """);
        List<TableOutline> tables = catchThrowableOfType(
                        UnreadBlotter.class,
                        () -> Inputs.named(file, "day.txt", null, Mapping.of("mapping", "side = Seite")))
                .outline;

        assertThat(tables).hasSize(1);
        assertThat(tables.get(0).header()).containsExactly("Zeit", "Papier", "Seite", "Menge", "Kurs");
        assertThat(tables.get(0).columns().get(2))
                .isEqualTo(new TableOutline.Reading(
                        "Seite",
                        "Seite",
                        List.of("side"),
                        null,
                        List.of("Kauf", "sell"),
                        List.of(new TableOutline.Word("Kauf", ""), new TableOutline.Word("sell", "sell"))));
    }

    @Test
    void aMappingSuitsAHeaderWithEveryColumnThatItNames() {
        List<String> madeFor = List.of("Zeit", "Papier", "Menge");
        Mapping byName = Mapping.of("mapping", "time = Zeit\nqty = Menge");
        Mapping byPlace = Mapping.of("mapping", "time = column1");
        Mapping namingNone = Mapping.of("mapping", "zone = UTC");

        assertThat(byName.suits(madeFor, List.of("MENGE", "Desk", "Zeit"))).isTrue();
        assertThat(byName.suits(madeFor, List.of("Zeit", "Papier"))).isFalse();
        assertThat(byPlace.suits(madeFor, List.of("Zeit", "Desk"))).isTrue();
        assertThat(byPlace.suits(madeFor, List.of("Desk", "Zeit"))).isFalse();
        assertThat(namingNone.suits(madeFor, madeFor)).isTrue();
        assertThat(namingNone.suits(madeFor, List.of("Zeit"))).isFalse();
    }

    @Test
    void aGivenNameLeadsToNoOtherFile() throws IOException {
        String name = "AAPL_2012-06-21_34200000_37800000_message_1.csv";
        Path messages = Files.writeString(folder.resolve(name), "34200.1,1,77,100,5850000,1\n");
        Files.write(folder.resolve(name.replace("message", "orderbook")), new byte[] {0x1f, (byte) 0x8b, 0, 0});

        assertThatThrownBy(() -> new Inputs(List.of(messages), null).close()).hasMessageContaining("orderbook");
        try (Inputs inputs = Inputs.named(messages, name, null, Mapping.of("mapping", ""))) {
            assertThat(inputs.next()).isNotNull();
        }
    }
}
