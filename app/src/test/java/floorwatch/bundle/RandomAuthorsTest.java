package floorwatch.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.Layer;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Authors publish, update, edit in stale tabs, roll back, undo and restart in random order. Plain sets say which rows must hold, and the compiled
 * rules are asked about every row that was ever written. {@code -Dseeds=N} runs more.
 */
class RandomAuthorsTest {
    private static final int STEPS = 60;
    private static final List<String> AUTHORS = List.of("ann", "ben", "cy");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 5));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noRowIsLostThatNobodyRemovedAndNoneComesBack(int seed) {
        new Run(seed).play();
    }

    /** A row is known by the name that it is about, whose first letter is its sheet's. */
    private enum Subject {
        LIST("restricted.csv"),
        EXEMPTIONS("exemptions.csv"),
        PARAMETERS("parameters.csv");

        final String file;

        Subject(String file) {
            this.file = file;
        }

        static Subject of(String row) {
            return values()["LEP".indexOf(row.charAt(0))];
        }

        /** Each author saves sheets in a way of their own. */
        TextFile sheet(String folder, int style, Set<String> rows) {
            List<String> form =
                    switch (this) {
                        case LIST ->
                            List.of("symbol,reason|%s,A deal", "Our list\nNotes;Ticker|\"A deal; or two\";%s", "|%s");
                        case EXEMPTIONS ->
                            List.of(
                                    "rule,account,until,reason|pack.limit,%s,2030-01-01,A maker",
                                    "Reason;Rule;Acct;End Date|A maker, registered;pack;%s;2030-01-01",
                                    "rule\tsymbol\tuntil\treason|pack.limit\t%s\t2030-01-01\tA test");
                        case PARAMETERS ->
                            List.of(
                                    "rule,parameter,value,symbol|pack.limit,most,2.5,%s",
                                    "Ticker;Rule;Parameter;Value|%s;pack.limit;most;2,5",
                                    "rule,parameter,value,account,reason|pack,most,2.5,%s,\"Small, for now\"");
                    };
            String[] parts = form.get(style).split("\\|", -1);
            return new TextFile(
                    folder + "/" + file,
                    Stream.concat(
                                    Stream.of(parts[0]).filter(header -> !header.isEmpty()),
                                    rows.stream().filter(row -> of(row) == this).map(parts[1]::formatted))
                            .collect(Collectors.joining("\n", "", "\n")));
        }

        boolean holds(Parameters parameters, String row) {
            Firm.Named place = new Firm.Named(row);
            return switch (this) {
                case LIST -> parameters.list("restricted").reason(place) != null;
                case EXEMPTIONS -> parameters.exemption("pack.limit", place) != null;
                case PARAMETERS ->
                    String.valueOf(parameters.get("pack.limit.most", place)).equals("2.5");
            };
        }
    }

    /** A change with the rows that it added and removed, and all those in which its files differed from their last edition. */
    private record Made(RuleChange change, Set<String> added, Set<String> removed, Set<String> touched) {}

    /** What someone has done to the sheets of some version, and not yet sent. */
    private record Tab(Edit edit, Set<String> added, Set<String> removed) {}

    private static final class Run {
        private final Random random;
        private final Firm firm = new Firm();
        private final List<String> story = new ArrayList<>();
        private final Set<String> written = new TreeSet<>();
        private final Set<String> inForce = new TreeSet<>();

        /** An undo takes an author's files back too, so what becomes of these at their next edition is not laid down here. */
        private final Set<String> undone = new TreeSet<>();

        private final Map<String, Set<String>> lastGiven = new HashMap<>();
        private final Map<String, Integer> editions = new TreeMap<>();
        private final List<Made> made = new ArrayList<>();
        private final List<Tab> tabs = new ArrayList<>();
        private RuleBundle release = Releases.FIRST;

        Run(int seed) {
            random = new Random(seed);
        }

        void play() {
            firm.start(release, Layer.EMPTY, false);
            made.add(new Made(firm.inForce(), Set.of(), Set.of(), Set.of()));
            for (int step = 0; step < STEPS; step++) {
                switch (random.nextInt(10)) {
                    case 0, 1 -> publish(pick(AUTHORS));
                    case 2, 3 -> update(pick(AUTHORS), pick(List.of(Subject.values())));
                    case 4 -> openTab();
                    case 5 -> sendTab();
                    case 6 -> rollBack();
                    case 7 -> undo();
                    default -> restart();
                }
                assertThat(holding(row -> !undone.contains(row)))
                        .as("%s", story)
                        .containsExactlyElementsOf(inForce.stream()
                                .filter(row -> !undone.contains(row))
                                .toList());
                assertThat(firm.inForce().bundle().rules()).containsAll(release.rules());
                assertThat(firm.running().version()).isEqualTo(firm.inForce().version());
            }
        }

        private void publish(String author) {
            String folder = "/" + author + "/rules";
            Set<String> rows = edited(folder, List.of(Subject.values()));
            int edition = editions.merge(author, random.nextInt(2), Integer::sum) % 2;
            TextFile rule = Releases.rule(folder + "/rules.drl", author + ".big", "quantity > " + (edition + 1));
            List<String> others = firm.ids();
            RuleChange change = firm.publish(
                    author, folder, new Layer(List.of(rule), sheets(folder, AUTHORS.indexOf(author), rows), List.of()));
            given(change, folder, rows);
            assertThat(firm.ids()).as("%s", story).containsAll(others);
        }

        private void update(String author, Subject subject) {
            String folder = "/" + author + "/sheets";
            String source = folder + "/" + subject.file;
            Set<String> rows = edited(source, List.of(subject));
            List<TextFile> rules = firm.history().layer().rules();
            given(
                    firm.update(
                            author,
                            source,
                            subject.sheet(folder, AUTHORS.indexOf(author), rows).text()),
                    source,
                    rows);
            assertThat(firm.history().layer().rules()).isEqualTo(rules);
        }

        /** As the editor does, it takes lines out of the text in force, and adds rows to a sheet of the console's. */
        private void openTab() {
            Layer seen = firm.history().layer();
            Set<String> removed = some(holding(row -> true), 6);
            Subject subject = pick(List.of(Subject.values()));
            Set<String> added = Set.of(fresh(subject));
            TextFile more = subject.sheet("console", 0, added);
            List<TextFile> sheets = new ArrayList<>();
            for (TextFile file : seen.sheets()) {
                sheets.add(new TextFile(
                        file.path(),
                        file.text()
                                .lines()
                                .filter(line -> removed.stream().noneMatch(line::contains))
                                .collect(Collectors.joining("\n", "", "\n"))));
            }
            sheets.add(more);
            tabs.add(new Tab(Edit.between(seen, seen.withSheets(sheets)), added, removed));
            story.add("a tab adds " + added + " and removes " + removed);
        }

        private void sendTab() {
            if (!tabs.isEmpty()) {
                Tab tab = tabs.remove(random.nextInt(tabs.size()));
                done(firm.ask(RuleChange.PUBLISH, "desk", tab.edit), tab.added, tab.removed);
            }
        }

        private void rollBack() {
            RuleChange target =
                    random.nextBoolean() ? firm.history().earlierRules().orElse(firm.inForce()) : pick(made).change;
            done(firm.rollBack(target), Set.of(), Set.of());
            assertThat(firm.history().layer().rules())
                    .containsExactlyElementsOf(target.layer().rules());
        }

        private void undo() {
            Made target = pick(made);
            Layer before = firm.history().layer();
            RuleChange change = firm.undo(target.change);
            if (!change.isAccepted()) {
                assertThat(change.problems())
                        .allMatch(problem -> problem.contains("has since") && problem.contains(".drl"));
                assertThat(firm.history().layer()).isEqualTo(before);
                return;
            }
            done(change, target.removed, target.added);
            assertThat(holding(row -> !undone.contains(row))).as("%s", story).isEqualTo(minus(inForce, undone));
            undone.addAll(target.touched);
        }

        /** With other files, the same or none; perhaps of the other release, and perhaps with approval on. */
        private void restart() {
            Set<String> last = lastGiven.getOrDefault("start", Set.of());
            Set<String> rows = pick(List.of(last, Set.of(), edited("start", List.of(Subject.values()))));
            boolean needsApproval = random.nextInt(4) == 0;
            release = random.nextInt(3) == 0 ? pick(List.of(Releases.FIRST, Releases.SECOND)) : release;
            List<TextFile> rules = firm.history().layer().rules();
            Set<String> holding = holding(row -> true);
            boolean changesRows = !holding.containsAll(minus(rows, last))
                    || minus(last, rows).stream().anyMatch(holding::contains);
            firm.start(release, Layer.ofSheets(rows.isEmpty() ? List.of() : sheets("/etc", 0, rows)), needsApproval);
            story.add("restart with " + rows + (needsApproval ? " under approval" : ""));
            if (!needsApproval || !changesRows) {
                inForce.removeAll(minus(last, rows));
                inForce.addAll(minus(rows, last));
                lastGiven.put("start", rows);
            }
            assertThat(firm.history().layer().rules()).isEqualTo(rules);
        }

        private void given(RuleChange change, String source, Set<String> rows) {
            Set<String> last = lastGiven.getOrDefault(source, Set.of());
            lastGiven.put(source, rows);
            done(change, minus(rows, last), minus(last, rows));
        }

        private void done(RuleChange change, Set<String> added, Set<String> removed) {
            story.add(change.action() + " by " + change.author() + " +" + added + " -" + removed);
            assertThat(change.problems()).as("%s", story).isEmpty();
            Set<String> touched = new TreeSet<>(added);
            touched.addAll(removed);
            made.add(new Made(change, minus(added, inForce), minus(removed, minus(removed, inForce)), touched));
            inForce.removeAll(removed);
            inForce.addAll(added);
        }

        private Set<String> holding(Predicate<String> wanted) {
            Parameters parameters = firm.running().parameters();
            return written.stream()
                    .filter(wanted.and(row -> Subject.of(row).holds(parameters, row)))
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        private Set<String> edited(String source, List<Subject> subjects) {
            Set<String> last = lastGiven.getOrDefault(source, Set.of());
            Set<String> rows = minus(last, some(last, 4));
            IntStream.range(0, random.nextInt(3)).forEach(unused -> rows.add(fresh(pick(subjects))));
            return rows;
        }

        private String fresh(Subject subject) {
            String row = subject.name().charAt(0) + String.valueOf(1000 + written.size());
            written.add(row);
            return row;
        }

        private Set<String> some(Set<String> rows, int oneIn) {
            return rows.stream()
                    .filter(unused -> random.nextInt(oneIn) == 0)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        private <T> T pick(List<T> all) {
            return all.get(random.nextInt(all.size()));
        }

        /** A sheet with no rows is sometimes left out of its folder. */
        private List<TextFile> sheets(String folder, int style, Set<String> rows) {
            return Stream.of(Subject.values())
                    .filter(subject -> random.nextBoolean()
                            || rows.stream().map(Subject::of).anyMatch(subject::equals))
                    .map(subject -> subject.sheet(folder, style, rows))
                    .toList();
        }

        private static Set<String> minus(Set<String> rows, Set<String> others) {
            Set<String> left = new TreeSet<>(rows);
            left.removeAll(others);
            return left;
        }
    }
}
