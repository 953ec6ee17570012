package floorwatch.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.formats.json.JsonReader;
import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.migration.rules.RuleUpgrade;
import floorwatch.provision.Layer;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories of format 1, made of the whole bundles that earlier releases stored. */
class StoredBundlesTest {
    private static final Path STORED = Path.of("../connectors/src/test/stored");
    private static final String EDITED = "ise/ise.716e.min-size.drl";
    private static final TextFile OWN = Releases.rule("mine/big.drl", "desk.big", "qty > number(\"desk.big.size\")");
    private static final TextFile SIZE = new TextFile("mine/parameters.csv", "rule,parameter,value\ndesk.big,size,5\n");

    private final Firm firm = new Firm();

    /** A sample of each release. */
    @ParameterizedTest
    @ValueSource(strings = {"3", "6"})
    void aBundleBecomesALayerWithAllThatTheFirmChangedAndGainsTheCorrections(String sample) throws IOException {
        RuleBundle shipped = store(sample, "start", "operator", null);
        RuleBundle folder = shipped.withRules(List.of(OWN, new TextFile("mine/abuse.layering.drl", "")))
                .withSettings(List.of(SIZE));
        store(sample, "publish", "ann", folder);
        RuleBundle console = new RuleBundle(
                        folder.rules().stream()
                                .map(file -> file.path().equals(EDITED)
                                        ? new TextFile(EDITED, file.text() + "// Ours\n")
                                        : file)
                                .toList(),
                        folder.defaults(),
                        folder.settings(),
                        folder.language())
                .withSettings(List.of(new TextFile(
                        "console/exemptions.csv",
                        "rule,account,until,reason\nabuse.spoofing,MM,2030-01-01,A maker\n")));
        store(sample, "publish", "desk", console);
        store(sample, "publish", "ben", console.withSettings(List.of(new TextFile("restricted.csv", "A\nB\n"))));

        firm.start(Bundles.shipped(), Layer.EMPTY, true);

        assertThat(firm.history().layer().rules())
                .map(TextFile::path)
                .containsExactlyInAnyOrder("mine/abuse.layering.drl", EDITED, OWN.path());
        assertThat(firm.inForce().bundle().rules())
                .containsAll(Bundles.shipped().rules().stream()
                        .filter(file ->
                                !file.path().equals(EDITED) && !file.name().equals("abuse.layering.drl"))
                        .toList());
        assertThat(firm.inForce().bundle().defaults())
                .isEqualTo(Bundles.shipped().defaults());
        assertThat(firm.inForce().result().setAside()).isEmpty();
        assertThat(firm.ids()).contains("desk.big").doesNotContain("abuse.layering", "feed.unread-field");
        assertThat(firm.running().parameters().exemptions("abuse.spoofing")).hasSize(1);

        assertThat(firm.update("ben", "restricted.csv", "A\n").problems()).isEmpty();
        assertThat(firm.rollBack(firm.history().changes().get(0)).problems()).isEmpty();
        assertThat(firm.inForce().bundle().rules()).isEqualTo(Bundles.shipped().rules());
        assertThat(firm.restricted("A", "B")).containsExactly("A");
    }

    @Test
    void shippedFilesThatAChangeRewroteInTodaysWordsAreNotTheFirms() throws IOException {
        RuleBundle shipped = store("6", "start", "operator", null);
        store(
                "6",
                "publish",
                "ben",
                RuleUpgrade.of(shipped).withSettings(List.of(new TextFile("restricted.csv", "A\n"))));

        firm.start(Bundles.shipped(), Layer.EMPTY, false);

        assertThat(firm.history().layer().rules()).isEmpty();
        assertThat(firm.restricted("A")).hasSize(1);
    }

    @Test
    void aFolderThatWasStartedWithIsTheSameOnceItIsUpgraded() throws IOException {
        RuleBundle shipped = store("6", "start", "operator", null);
        RuleBundle started = shipped.withRules(List.of(OWN)).withSettings(List.of(SIZE));
        store("6", "start", "operator", started);
        store("6", "publish", "ben", started.withSettings(List.of(new TextFile("restricted.csv", "A\n"))));
        Layer upgraded = new Layer(
                List.of(new TextFile(OWN.path(), OWN.text().replace("qty >", "quantity >"))), List.of(SIZE), List.of());

        assertThat(firm.start(Bundles.shipped(), upgraded, true)).noneMatch(notice -> notice.contains("approval"));

        assertThat(firm.ids()).contains("desk.big");
        assertThat(firm.restricted("A")).hasSize(1);
    }

    @Test
    void aRowThatAnEarlierReleaseLostCanBeGivenAgain() throws IOException {
        RuleBundle shipped = store("6", "start", "operator", null);
        store("6", "publish", "ann", shipped.withSettings(List.of(new TextFile("restricted.csv", "A\n"))));
        store("6", "publish", "ben", shipped.withSettings(List.of(new TextFile("restricted.csv", "B\n"))));
        firm.start(Bundles.shipped(), Layer.EMPTY, false);

        firm.update("ann", "restricted.csv", "A\n");

        assertThat(firm.restricted("A", "B")).containsExactly("A", "B");
    }

    /** With null, the sample's own bundle. */
    private RuleBundle store(String sample, String action, String author, @Nullable RuleBundle bundle)
            throws IOException {
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(STORED.resolve(sample).resolve("rule-change.json.gz")))) {
            Map<String, Object> fields = JsonReader.object(in.readAllBytes());
            assertThat(fields).containsEntry("format", 1L);
            fields.putAll(Map.of("id", UUID.randomUUID().toString(), "action", action, "author", author));
            if (bundle != null) {
                fields.putAll(bundle.fields());
                fields.put("version", UUID.randomUUID().toString());
            }
            firm.store(JsonWriter.object(fields));
            return RuleChange.of(fields).bundle();
        }
    }
}
