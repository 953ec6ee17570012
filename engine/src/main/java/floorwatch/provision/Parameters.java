package floorwatch.provision;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.Fields;
import floorwatch.event.Spelling;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bundle's parameters, typed as its rules read them, with its lists and exemptions. Immutable once made. */
public final class Parameters {
    /** Where, when and about whom a parameter is asked for. */
    public interface Place {
        @Nullable
        String marketName();

        @Nullable
        String symbol();

        @Nullable
        String underlying();

        long time();

        ZoneId zone();

        /** What its symbol and its root were called before they changed, the latest first. */
        default List<String> formerNames() {
            return List.of();
        }

        default @Nullable String account() {
            return null;
        }

        default @Nullable String member() {
            return null;
        }
    }

    private final Map<String, ParameterUse> uses = new TreeMap<>();
    private final Map<String, List<ParameterRow>> rows = new HashMap<>();
    private final Map<String, Setting> settings = new HashMap<>();
    private final Map<String, StepTable> tables = new HashMap<>();

    /** The moments at which a row of a parameter or of an instrument begins or ends. */
    private final Map<ZoneId, NavigableSet<Long>> edges = new ConcurrentHashMap<>();

    private final Set<String> namingTraders = new HashSet<>();
    private final Map<String, NameList> lists = new LinkedHashMap<>();
    private final Map<String, List<Exemption>> exemptions = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final InstrumentSheet instruments = new InstrumentSheet();
    private final Rates rates = new Rates();
    private final List<TextFile> ruleTexts;
    private final Map<String, Boolean> quoted = new ConcurrentHashMap<>();
    private final Constants constants;

    private final boolean readsQuotations;
    private final boolean readsTraders;
    private final long traderDays;
    private final boolean readsCancelsWithTrade;
    private final StringBuilder canonical = new StringBuilder();

    /**
     * Throws {@link BadRulesException} when a value does not fit its use, when a rule reads a parameter that has no row,
     * or when neither a rule nor the engine could read a user's row.
     */
    public Parameters(RuleBundle bundle) {
        Set<String> problems = new LinkedHashSet<>();
        bundle.rules().stream().flatMap(file -> ParameterUse.in(file).stream()).forEach(use -> {
            ParameterUse first = uses.get(use.key());
            if (first == null || first.optional()) {
                uses.put(use.key(), use);
            }
            if (first != null && first.type() != use.type() && !first.optional() && !use.optional()) {
                problems.add(use.place() + ": `" + use.key() + "` is read as a "
                        + use.type().method() + " here and as a " + first.type().method() + " at " + first.place());
            }
        });
        readsTraders = uses.containsKey(ParameterUse.TRADER_DAYS);
        readsQuotations = uses.containsKey(ParameterUse.ROUND_LOT);
        readsCancelsWithTrade = bundle.rules().stream()
                .anyMatch(file -> DrlText.withoutComments(file.text()).contains("cancelledWithTrade"));
        ruleTexts = bundle.rules();
        Map<String, String> listsRead = new TreeMap<>();
        bundle.rules().forEach(file -> DrlText.lists(file).forEach(listsRead::putIfAbsent));
        int layer = 0;
        boolean unread = false;
        for (TextFile file : Stream.concat(bundle.defaults().stream(), bundle.settings().stream())
                .toList()) {
            try {
                read(file, Math.max(0, ++layer - bundle.defaults().size()), listsRead.keySet(), problems);
            } catch (BadRulesException e) {
                problems.addAll(e.problems());
                unread = true;
            }
        }
        lists.forEach((name, list) -> list.describe(canonical.append(name)));
        instruments.describe(canonical);
        rates.describe(canonical);
        listsRead.keySet().removeAll(lists.keySet());
        listsRead.forEach((name, place) ->
                problems.add(place + ": no sheet gives the list `" + name + "`; put " + name + ".csv beside the rule"));
        uses.values().removeIf(use -> use.optional() && !rows.containsKey(use.key()));
        for (ParameterUse use : uses.values()) {
            if (!rows.containsKey(use.key()) && !unread) {
                problems.add(use.place() + ": no parameter file gives `" + use.key() + "`; add a row with rule `"
                        + use.rule() + "` and parameter `" + use.parameter() + "`");
            }
        }
        if (!problems.isEmpty()) {
            throw new BadRulesException(List.copyOf(problems));
        }
        Fields general = new Fields();
        new TreeMap<>(settings).forEach((key, setting) -> general.with(key, setting.constant()));
        constants = new Constants(general.map());
        traderDays = values(ParameterUse.TRADER_DAYS)
                .mapToLong(days -> ((BigDecimal) days).longValue())
                .max()
                .orElse(0);
    }

    /** What was accepted, but may not be meant. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public InstrumentSheet instruments() {
        return instruments;
    }

    public Rates rates() {
        return rates;
    }

    /** An empty list if there is none of that name. */
    public NameList list(String name) {
        NameList asWritten = lists.get(name);
        return asWritten != null ? asWritten : lists.getOrDefault(name.toLowerCase(Locale.ROOT), NameList.EMPTY);
    }

    /** The first exemption from a rule that is in force there, if any. */
    public @Nullable Exemption exemption(String id, Place place) {
        for (Exemption exemption : exemptions.getOrDefault(id, List.of())) {
            if (exemption.scope().covers(place)) {
                return exemption;
            }
        }
        return null;
    }

    /** The value if one holds everywhere and always, which spares making a place; otherwise, and now and then even so, null. */
    public @Nullable Object constant(String key) {
        return constants.get(key);
    }

    /** The value in force, or null when no row is. */
    public @Nullable Object get(String key, Place place) {
        Object constant = constants.get(key);
        return constant != null ? constant : choose(key, place);
    }

    /** As {@link #get}, for a parameter that the bundle may lack. */
    public @Nullable Object optional(String key, Place place) {
        Object constant = constants.get(key);
        return constant != null ? constant : settings.containsKey(key) ? choose(key, place) : null;
    }

    /** As {@link #optional}, for one of the engine's own parameters that has a usual value. */
    public Object orUsual(String key, Place place) {
        Object given = optional(key, place);
        return given != null ? given : requireNonNull(ParameterUse.USUAL.get(key));
    }

    /** As {@link #optional}, for a table. */
    public @Nullable BigDecimal optional(String key, BigDecimal argument, Place place) {
        StepTable table = tables.get(key);
        return table == null ? null : table.at(argument, place);
    }

    /** The stretch about a time in which no row of a parameter or of an instrument begins or ends. */
    public Stretch steadyAt(ZoneId zone, long time) {
        NavigableSet<Long> known = edges.computeIfAbsent(zone, unused -> {
            NavigableSet<Long> all = new TreeSet<>(instruments.edges());
            rows.values().stream()
                    .flatMap(List::stream)
                    .forEach(row -> all.addAll(
                            List.of(row.scope().begins(zone), row.scope().ends(zone))));
            return all;
        });
        return new Stretch(
                zone,
                requireNonNullElse(known.floor(time), Long.MIN_VALUE),
                requireNonNullElse(known.higher(time), Long.MAX_VALUE));
    }

    /** Whether a row of the parameter is for an account or a member. */
    public boolean namesTraders(String key) {
        return !namingTraders.isEmpty() && namingTraders.contains(key);
    }

    /** Whether a user's row, and not a shipped one, decides the parameter there. */
    public boolean isSetByUser(String key, Place place) {
        Setting setting = settings.get(key);
        Setting.Choice choice = setting == null ? null : setting.at(place);
        return choice != null && choice.layer() > 0;
    }

    private @Nullable Object choose(String key, Place place) {
        Setting setting = settings.get(key);
        if (setting == null) {
            throw notWrittenOut(key);
        }
        Setting.Choice choice = setting.at(place);
        return choice == null ? null : choice.value();
    }

    /** The value of the table's highest step that is in force and at most the argument, or null. */
    public @Nullable BigDecimal lookUp(String key, BigDecimal argument, Place place) {
        StepTable table = tables.get(key);
        if (table == null) {
            throw notWrittenOut(key);
        }
        return table.at(argument, place);
    }

    /** Whether any rule has this word in quotes, in any letter case. */
    public boolean isQuoted(String word) {
        return quoted.computeIfAbsent(
                word,
                unused -> ruleTexts.stream()
                        .anyMatch(file -> DrlText.withoutComments(file.text())
                                .toLowerCase(Locale.ROOT)
                                .contains('"' + word.toLowerCase(Locale.ROOT) + '"')));
    }

    /** Every value that a parameter has, anywhere and at any time. */
    public Stream<Object> values(String key) {
        return Stream.ofNullable(settings.get(key)).flatMap(Setting::values);
    }

    /** Whether any rule is of the trader stage. */
    public boolean readsTraders() {
        return readsTraders;
    }

    /** For how many days before the present the trader stage keeps its rows: the most that any row in use asks for. */
    public long traderDays() {
        return traderDays;
    }

    /** Whether any rule looks at other markets' quotations. */
    public boolean readsQuotations() {
        return readsQuotations;
    }

    /** Whether any rule looks at the cancels that share a match's timestamp, some of which may come after it. */
    public boolean readsCancelsWithTrade() {
        return readsCancelsWithTrade;
    }

    /** The rows that give a parameter, the shipped ones first. */
    public List<ParameterRow> rows(String key) {
        return Collections.unmodifiableList(rows.getOrDefault(key, List.of()));
    }

    /** The rows that these rule files read, without those that a later row for the same place and time hides. */
    public List<ParameterRow> readBy(List<TextFile> files) {
        Map<List<Object>, ParameterRow> visible = new LinkedHashMap<>();
        keysReadBy(files)
                .forEach(key ->
                        rows(key).forEach(row -> visible.put(Arrays.asList(key, row.step(), row.scope()), row)));
        return List.copyOf(visible.values());
    }

    /** The rows that decide, at one place and time, the parameters that these rule files read. */
    public List<ParameterRow> inForce(List<TextFile> files, Place place) {
        return keysReadBy(files)
                .flatMap(key ->
                        tables.containsKey(key) ? tables.get(key).settings() : Stream.ofNullable(settings.get(key)))
                .flatMap(setting -> Stream.ofNullable(setting.at(place)))
                .map(Setting.Choice::row)
                .distinct()
                .toList();
    }

    /** What the rows mean, free of how their files were saved. */
    public String canonicalText() {
        return canonical.toString();
    }

    private static Stream<String> keysReadBy(List<TextFile> files) {
        return files.stream()
                .flatMap(file -> ParameterUse.in(file).stream())
                .map(ParameterUse::key)
                .distinct()
                .sorted();
    }

    private void read(TextFile file, int layer, Set<String> listsRead, Set<String> problems) {
        SheetKind kind = SheetKind.of(file, listsRead);
        String name = NameList.nameOf(file);
        if (kind == SheetKind.LIST && !listsRead.contains(name)) {
            if (layer == 0) {
                return;
            }
            throw new BadRulesException(file.path()
                    + ":1: no header row; a parameter file has the columns rule,parameter,value, exemptions have "
                    + "rule,account,until,reason, instruments and rates are in instruments.csv and rates.csv, and no rule reads a list called `"
                    + name + "`" + Spelling.hint(name, listsRead));
        }
        List<Sheet.Row> lines = kind.rows(file);
        switch (kind) {
            case PARAMETERS -> ParameterFile.read(lines, problems, warnings).forEach(row -> add(row, layer, problems));
            case LIST -> lists.put(name, NameList.of(lines, problems, warnings));
            case INSTRUMENTS -> Sheet.readEach(lines, problems, instruments::add);
            case RATES -> Sheet.readEach(lines, problems, rates::add);
            case EXEMPTIONS -> {
                Set<String> ids = new HashSet<>();
                ruleTexts.forEach(rules -> ids.addAll(DrlText.ids(rules)));
                Sheet.check(lines, Exemption.COLUMNS, warnings);
                Sheet.readEach(lines, problems, line -> add(Exemption.of(line, ids), ids));
            }
        }
    }

    private void add(Exemption exemption, Set<String> ids) {
        for (String id : ids) {
            if (exemption.silences(id)) {
                exemptions.computeIfAbsent(id, unused -> new ArrayList<>()).add(exemption);
            }
        }
        exemption.scope().describe(canonical.append(exemption.rule()).append(exemption.reason()));
    }

    private void add(ParameterRow row, int layer, Set<String> problems) {
        RowScope scope = row.scope();
        List<ParameterUse> served = uses.values().stream().filter(row::serves).toList();
        for (ParameterUse use : served) {
            rows.computeIfAbsent(use.key(), unused -> new ArrayList<>()).add(row);
            if (scope.account() != null || scope.member() != null) {
                namingTraders.add(use.key());
            }
            try {
                Object value = use.type().parse(row.label(), row.value(), row.point());
                setting(use, row).add(new Setting.Choice(row, value, layer));
                canonical.append(Arrays.asList(
                        use.key(),
                        row.step(),
                        value,
                        scope.market(),
                        scope.symbol(),
                        scope.from(),
                        layer,
                        row.rule().length()));
                if (scope.account() != null || scope.member() != null || scope.until() != null) {
                    scope.describe(canonical);
                }
            } catch (BadEventException e) {
                problems.add(row.place() + ": " + e.reason());
            }
        }
        if (served.isEmpty() && layer > 0 && ParameterUse.implied().noneMatch(row::serves)) {
            problems.add(row.place() + ": no rule reads a parameter `" + row.parameter() + "` of `" + row.rule() + "`"
                    + hint(row));
        }
    }

    private Setting setting(ParameterUse use, ParameterRow row) {
        BigDecimal step = row.step();
        if ((step != null) != (use.type() == ParameterType.TABLE)) {
            throw new BadEventException(row.parameter()
                    + (step == null
                            ? " is a table: write each row's step after the name, as in " + row.parameter() + "[1]"
                            : " is no table: leave out the brackets"));
        }
        return step == null
                ? settings.computeIfAbsent(use.key(), unused -> new Setting())
                : tables.computeIfAbsent(use.key().intern(), unused -> new StepTable())
                        .setting(step);
    }

    private String hint(ParameterRow row) {
        List<String> ofThatRule = uses.values().stream()
                .filter(use -> use.key().startsWith(row.rule() + "."))
                .map(ParameterUse::parameter)
                .distinct()
                .toList();
        String near = ofThatRule.isEmpty()
                ? Spelling.hint(row.rule() + "." + row.parameter(), uses.keySet())
                : Spelling.hint(row.parameter(), ofThatRule);
        return near.isEmpty() && !ofThatRule.isEmpty() ? "; it has " + String.join(", ", ofThatRule) : near;
    }

    private static IllegalArgumentException notWrittenOut(String key) {
        return new IllegalArgumentException(
                "the parameter `" + key + "` must be named in the rule by one piece of quoted text");
    }

    /** Those that name a rule id or its family, whether or not they hold now. */
    public List<Exemption> exemptions(String id) {
        return List.copyOf(exemptions.getOrDefault(id, List.of()));
    }
}
