package floorwatch.bundle;

import static floorwatch.bundle.Releases.FIRST;
import static floorwatch.bundle.Releases.SECOND;
import static floorwatch.bundle.Releases.rule;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.event.BadEventException;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.Layer;
import floorwatch.provision.LayerDifferences;
import floorwatch.provision.TextFile;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final String MOST = "pack.limit.most";
    private static final TextFile BIG = rule("/a/big.drl", "desk.big", "quantity > number(\"desk.big.size\")");

    private final Firm firm = new Firm();

    @BeforeEach
    void start() {
        firm.start(FIRST, Layer.EMPTY, false);
    }

    @Test
    void anUpgradeCorrectsThePacksUnderWhatWasPublishedAndSoDoesARollbackToBeforeIt() {
        RuleChange early = firm.publish("ann", "/a", folder(BIG, parameters("/a", "desk.big,size,5")));
        firm.publish("ann", "/a", Layer.EMPTY);
        firm.update("ben", "/b/restricted.csv", "XYZ");

        firm.start(SECOND, Layer.EMPTY, true);
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("200");
        assertThat(firm.rollBack(early).problems()).isEmpty();

        assertThat(firm.inForce().bundle().rules())
                .contains(Releases.CORRECTED, BIG)
                .doesNotContain(Releases.OLD);
        assertThat(firm.value("desk.big.size", "XYZ")).isEqualTo("5");
        assertThat(firm.restricted("XYZ")).hasSize(1);
    }

    @Test
    void aRowForARuleThatIsGoneIsSetAsideHoldsUpNothingAndHoldsAgainWithItsRule() {
        firm.update("ann", "/a/p.csv", "rule,parameter,value\npack.old,size,9\npack.limit,most,3\n");
        firm.update("ann", "/a/e.csv", "rule,account,until,reason\npack.old,A,2030-01-01,Why\n");

        assertThat(firm.start(SECOND, Layer.EMPTY, false))
                .anyMatch(notice -> notice.contains("Set aside") && notice.contains("/a/p.csv:2: no rule reads"))
                .anyMatch(notice -> notice.contains("Set aside") && notice.contains("/a/e.csv:2"));
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("3");
        assertThat(firm.update("ben", "/b/restricted.csv", "XYZ").problems()).isEmpty();
        assertThat(firm.update("ben", "/b/p.csv", "rule,parameter,value\npack.limit,mots,1\n")
                        .problems())
                .singleElement()
                .asString()
                .contains("/b/p.csv:2", "did you mean `most`");

        firm.start(FIRST, Layer.EMPTY, false);
        assertThat(firm.value("pack.old.size", "XYZ")).isEqualTo("9");
        assertThat(firm.inForce().result().setAside()).isEmpty();
    }

    @Test
    void anEditedShippedRuleKeepsTheDefaultThatTheNextReleaseDrops() {
        TextFile edited = rule("/a/pack.old.drl", "pack.old", "quantity < number(\"pack.old.size\")");
        firm.publish("ann", "/a", folder(edited));

        firm.start(SECOND, Layer.EMPTY, false);

        assertThat(firm.inForce().bundle().rules()).contains(edited);
        assertThat(firm.value("pack.old.size", "XYZ")).isEqualTo("7");
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("200");
    }

    @Test
    void aStoredRuleThatNoLongerCompilesIsSetAsideUntilItIsMended() {
        TextFile broken = rule("/a/broken.drl", "desk.broken", "noSuchWord > 1");
        Firm old = new Firm();
        old.store(RuleChange.request("publish", "ann", "Why", "v", FIRST.withRules(List.of(broken)), List.of())
                .record("")
                .value());

        assertThat(old.start(FIRST, Layer.EMPTY, false)).anyMatch(notice -> notice.contains("/a/broken.drl:2"));
        assertThat(old.update("ben", "/b/restricted.csv", "XYZ").problems()).isEmpty();
        assertThat(old.history().layer().rules()).containsExactly(broken);

        old.publish("ann", "/a", folder(rule("/a/broken.drl", "desk.broken", "quantity > 1")));
        assertThat(old.ids()).contains("desk.broken");
    }

    @Test
    void copiesOfShippedFilesAndRowsAreNoPartOfTheLayer() {
        Layer copied = folder(
                new TextFile("/a/pack.limit.drl", Releases.LIMIT.text()),
                new TextFile("/a/parameters.csv", Releases.DEFAULTS.text().replace(",7,", ",8,")));
        firm.publish("ann", "/a", copied);

        firm.start(SECOND, Layer.EMPTY, false);
        assertThat(firm.publish("ann", "/a", copied).problems()).isEmpty();

        assertThat(firm.inForce().bundle().rules()).contains(Releases.CORRECTED);
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("200");
        assertThat(firm.history().layer().sheets().get(0).text()).contains("size,8");
    }

    @Test
    void aTypedValueThatEqualsTheShippedOneIsTheFirmsOwn() {
        firm.update("ann", "/a/p.csv", "rule,parameter,value\npack.limit,most,100\n");
        firm.start(SECOND, Layer.EMPTY, false);
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("100");
    }

    @Test
    void onTheCommandLineTheLaterValueWinsAndSaysSoButAStaleOneDoesNot() {
        Layer anns = folder(parameters("/a", "pack.limit,most,1"));
        firm.publish("ann", "/a", anns);

        RuleChange bens = firm.update("ben", "/b/mine.csv", "Rule;Parameter;Value\nPACK.LIMIT;most;2\n");
        assertThat(bens.result().notes()).singleElement().asString().contains("takes the place", "most,1");
        assertThat(firm.history().differences(bens).rows())
                .containsExactly(new LayerDifferences.OfSheet(
                        "parameters", List.of("pack.limit,most,1"), List.of("PACK.LIMIT,most,2")));

        assertThat(firm.publish("ann", "/a", anns).result().notes())
                .singleElement()
                .asString()
                .contains("is not put back");
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("2");
        assertThat(firm.publish("ann", "/a", Layer.EMPTY).result().notes())
                .singleElement()
                .asString()
                .contains("is not removed");
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("2");
    }

    @Test
    void anEditOfWhatSomeoneHasSinceChangedIsRefused() {
        Layer seen = firm.publish("ann", "/a", folder(BIG, parameters("/a", "desk.big,size,5")))
                .layer();
        TextFile anns = rule(BIG.path(), "desk.big", "quantity >= number(\"desk.big.size\")");
        firm.publish("ann", "/a", folder(anns, parameters("/a", "desk.big,size,6")));

        for (Layer draft : List.of(
                seen.withSheets(List.of(parameters("/a", "desk.big,size,7"))),
                seen.withSheets(List.of()),
                seen.withRules(List.of(new TextFile(BIG.path(), BIG.text() + "// More"))),
                seen.withRules(List.of()))) {
            assertThat(firm.ask("publish", "ben", Edit.between(seen, draft)).problems())
                    .singleElement()
                    .asString()
                    .contains("someone has since changed");
        }
        assertThat(firm.value("desk.big.size", "XYZ")).isEqualTo("6");
    }

    @Test
    void aSheetIsKnownAgainByItsPlaceOrByItsAuthorAndItsRows() {
        firm.update("ann", "/mon/restricted.csv", "A\nB\nC");
        firm.update("ann", "/tue/Restricted list.csv", "A\nB");
        assertThat(firm.restricted("A", "B", "C")).containsExactly("A", "B");

        firm.update("ben", "/tue/Restricted list.csv", "A\nD");
        firm.update("ann", "/other/restricted.csv", "E");
        firm.update("cy", "/other/restricted.csv", "F");
        firm.update("cy", "/cy/restricted.csv", "A\nG");
        firm.publish("cy", "/folder", folder(new TextFile("/folder/restricted.csv", "symbol\n")));

        assertThat(firm.restricted("A", "B", "C", "D", "E", "F", "G")).containsExactly("A", "D", "E", "F", "G");
    }

    @Test
    void aFolderCanBePublishedAgainAsItIsAfterARollbackOrAnUndo() {
        RuleChange first = firm.inForce();
        Layer files = folder(BIG, parameters("/a", "desk.big,size,5"));
        String version = firm.publish("ann", "/a", files).version();

        assertThat(firm.rollBack(first).version()).isEqualTo(first.version());
        assertThat(firm.publish("ann", "/a", files).version()).isEqualTo(version);

        Layer lower = folder(BIG, parameters("/a", "desk.big,size,4"));
        assertThat(firm.undo(firm.publish("ann", "/a", lower)).version()).isEqualTo(version);
        firm.publish("ann", "/a", lower);
        assertThat(firm.value("desk.big.size", "XYZ")).isEqualTo("4");
    }

    @Test
    void undoingTheDeletionOfASheetDoesNotHideItsLaterEdition() {
        firm.publish("ann", "/a", folder(new TextFile("/a/restricted.csv", "A")));
        RuleChange deletion = firm.publish("ann", "/a", Layer.EMPTY);
        firm.update("ann", "/a/restricted.csv", "B");
        firm.undo(deletion);

        firm.update("ann", "/a/restricted.csv", "C");

        assertThat(firm.restricted("A", "B", "C")).containsExactly("A", "C");
    }

    @Test
    void aListOutlivesItsRuleWhateverItsColumns() {
        RuleChange first = firm.inForce();
        TextFile watch = new TextFile("/a/watch.csv", "symbol,rule\nXYZ,144\n");
        RuleChange watching = firm.publish("ann", "/a", folder(rule("/a/w.drl", "desk.w", "onList(\"watch\")"), watch));

        assertThat(firm.rollBack(first).result().setAside())
                .containsExactly("/a/watch.csv: no rule reads the watch list");
        assertThat(firm.rollBack(watching).bundle().settings()).containsExactly(watch);
    }

    @Test
    void aStartGivesWayToWhatWasPublishedAndKeepsAShadow() {
        firm.start(FIRST, folder(new TextFile("/etc/restricted.csv", "A\nB")), false);
        firm.update("ann", "/a/restricted.csv", "B");
        firm.update("ann", "/a/p.csv", "rule,parameter,value\npack.limit,most,1\n");
        Layer now = firm.history().layer();
        TextFile trial = rule("/a/trial.drl", "desk.trial", "quantity > 1");
        firm.ask(RuleChange.SHADOW, "ann", Edit.between(now, now.withRules(List.of(trial))));

        assertThat(firm.start(SECOND, folder(parameters("/etc", "pack.limit,most,2")), false))
                .anyMatch(notice -> notice.contains("most,2` of the parameters gives way to what was published"));

        assertThat(firm.restricted("A", "B")).containsExactly("B");
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("1");
        assertThat(firm.history().shadow().orElseThrow().bundle().rules()).contains(trial, Releases.CORRECTED);
    }

    @Test
    void underApprovalAStartChangesNoRowAndIsOnRecordOnce() {
        Layer own = folder(parameters("/etc", "pack.limit,most,2"));
        for (int start = 0; start < 2; start++) {
            assertThat(firm.start(FIRST, own, true)).anyMatch(notice -> notice.contains("rules.approval is on"));
        }
        assertThat(firm.value(MOST, "XYZ")).isEqualTo("100");
        assertThat(firm.history().changes()).map(RuleChange::isAccepted).containsExactly(true, false);
    }

    @Test
    void rowsOfSheetsThatWereSavedDifferentlyKeepTheirMeaningInOne() {
        firm.update("ann", "/a/rates.csv", "Ccy;USD;Date\nEUR;1,25;2020-01-01\n");
        firm.update("ben", "/b/rates.csv", "currency,perDollar\nJPY,\"1,000\"\n");
        assertThat(firm.update("cy", "/c/rates.csv", "currency;dollars\nGBP;1.250\n")
                        .problems())
                .singleElement()
                .asString()
                .contains("/c/rates.csv:2", "ambiguous");
        firm.update("ann", "/a/restricted.csv", "Ticker,Name,Notes\nXYZ,ACME,\"Two\nlines\"\nOLD,Gone,\n");
        firm.update("ben", "/b/restricted.csv", "ACCT-1");
        firm.update("ann", "/a/restricted.csv", "Ticker,Name,Notes\nOLD,Gone,\n");

        BigDecimal thousand = BigDecimal.valueOf(1000);
        assertThat(List.of("EUR", "JPY"))
                .map(currency -> requireNonNull(
                                firm.running().parameters().rates().of(currency, Long.MAX_VALUE))
                        .inDollars(thousand)
                        .intValueExact())
                .containsExactly(1250, 1);
        assertThat(firm.restricted("XYZ", "ACME", "OLD", "Gone", "lines")).containsExactly("OLD");
        assertThat(firm.running().parameters().list("restricted").reason(new Firm.Named(null, "ACCT-1")))
                .isNotNull();
    }

    @Test
    void sheetsThatTogetherOutgrowARecordAreRefused() {
        for (String author : List.of("ann", "ben")) {
            String reason = author.repeat(1000);
            String list = IntStream.range(0, 1000)
                    .mapToObj(row -> author + row + "," + reason)
                    .collect(Collectors.joining("\n", "symbol,reason\n", "\n"));
            firm.update(author, "/" + author + "/restricted.csv", list);
        }
        assertThat(firm.restricted("ann1", "ben1")).containsExactly("ann1");
        assertThat(firm.history().changes().get(2).problems())
                .singleElement()
                .asString()
                .contains("more than 8 MB");
    }

    /** As format 2 stored it. Never change it: add a sample for a new format. */
    @Test
    void formatTwoOpensAndALaterOneIsRefused() {
        String stored = """
                {"format":2,"id":"c","action":"publish","author":"ann","reason":"Why","time":"2026-01-05T10:00:00Z","version":"v","problems":[],
                 "notes":["A note"],"language":2,"rules":[],"defaults":[],"settings":[{"path":"/b/restricted.csv","text":"A\\nB\\n"}],"scenarios":[],
                 "layer":{"rules":[],"sheets":[0],"scenarios":[]},
                 "edit":{"before":{"rules":[],"sheets":[],"scenarios":[]},"after":{"rules":[],"sheets":[],"scenarios":[]},"superseded":[],
                   "contributions":[{"id":"g","kind":"SHEET","author":"ann","place":"/a/restricted.csv","files":{"rules":[],"sheets":[1],"scenarios":[]}}]},
                 "files":[{"path":"/a/restricted.csv","text":"A\\n"}]}""";
        Firm later = new Firm();
        later.store(stored.getBytes(UTF_8));
        later.start(FIRST, Layer.EMPTY, false);
        later.update("ann", "/a/restricted.csv", "C");

        assertThat(later.restricted("A", "B", "C")).containsExactly("B", "C");
        for (String bad : List.of(stored.replace("\"format\":2", "\"format\":3"), stored.replace("[1]", "[2]"))) {
            assertThatThrownBy(() -> RuleChange.read(bad.getBytes(UTF_8))).isInstanceOf(BadEventException.class);
        }
    }

    private static TextFile parameters(String folder, String row) {
        return new TextFile(folder + "/parameters.csv", "rule,parameter,value\n" + row + "\n");
    }

    private static Layer folder(TextFile... files) {
        return new Layer(
                Stream.of(files).filter(file -> file.path().endsWith(".drl")).toList(),
                Stream.of(files).filter(file -> file.path().endsWith(".csv")).toList(),
                List.of());
    }
}
