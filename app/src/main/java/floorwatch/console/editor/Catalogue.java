package floorwatch.console.editor;

import static java.util.Objects.requireNonNullElse;

import floorwatch.bundle.NewRule;
import floorwatch.bundle.RuleFolder;
import floorwatch.bundle.ServicePolicy;
import floorwatch.console.request.JsonFields;
import floorwatch.console.request.Refusal;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.DrlText;
import floorwatch.provision.Exemption;
import floorwatch.provision.NameList;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Parameters;
import floorwatch.provision.Provision;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules as people read them. Any thread may call it. */
public final class Catalogue {
    /** The sheet to which the console adds exemptions. */
    private static final String EXEMPTIONS = "console/exemptions.csv";

    private record Where(
            @Nullable String marketName,
            @Nullable String symbol,
            @Nullable String underlying,
            long time,
            ZoneId zone,
            @Nullable String member,
            @Nullable String account)
            implements Parameters.Place {}

    private final RuleLog log;
    private final ServicePolicy policy;
    private final List<TextFile> shippedScenarios = RuleFolder.shipped().scenarios();

    public Catalogue(RuleLog log, ServicePolicy policy) {
        this.log = log;
        this.policy = policy;
    }

    public String version() {
        return log.inForce().version();
    }

    /** Each rule id in force, with its metadata. */
    public List<Fields> list() {
        return byId(inForce()).values().stream()
                .map(entries -> metadata(entries.get(0).provision()))
                .toList();
    }

    /** One rule id with its parameter rows, and the text of its DRL, of its scenarios and of the users' files that set its parameters. */
    public Map<String, Object> rule(String id) {
        RuleChange now = log.inForce();
        RuleSet rules = policy.compile(now.bundle());
        List<RuleEntry> entries = byId(rules).get(id);
        if (entries == null) {
            throw Refusal.missing("no rule in force has the id " + id);
        }
        List<TextFile> files = new ArrayList<>(filesOf(entries));
        List<ParameterRow> rows =
                rules.parameters().readBy(files).stream().distinct().toList();
        List<TextFile> own = now.layer().scenarios();
        Stream.concat(own.stream(), shippedScenarios(Set.of(id), own).stream())
                .filter(file -> isFor(file, id))
                .forEach(files::add);
        now.layer().sheets().stream()
                .filter(file -> rows.stream().anyMatch(row -> row.place().startsWith(file.path() + ":")))
                .forEach(files::add);
        return metadata(entries.get(0).provision())
                .with("version", rules.version())
                .with("files", RuleBundle.written(files))
                .with("parameters", rows.stream().map(ParameterRow::fields).toList())
                .map();
    }

    /** The files of a new rule, ready to edit. */
    public Map<String, Object> template(String id) {
        if (!Provision.isId(id)) {
            throw Refusal.bad("the id `" + id + "` must be " + Provision.ID_FORM);
        }
        if (byId(inForce()).containsKey(id)) {
            throw Refusal.conflict("the id `" + id + "` is taken");
        }
        return Map.of(
                "files",
                RuleBundle.written(NewRule.files(id).stream()
                        .map(file -> new TextFile("console/" + file.path(), file.text()))
                        .toList()));
    }

    /** Adds to an alert its rule's metadata and parameters, as they stood in the version that raised it. */
    public void explain(JsonFields alert, Fields into) {
        RuleSet rules = rulesOf(alert).orElse(null);
        List<RuleEntry> entries =
                rules == null ? null : byId(rules).get(requireNonNullElse(alert.optional("rule"), ""));
        if (rules != null && entries != null) {
            OffsetDateTime time = Times.parse("time", alert.text("time"));
            Where where = new Where(
                    alert.optional("market"),
                    alert.optional("symbol"),
                    alert.optional("underlying"),
                    Times.nanos(time.toInstant()),
                    time.getOffset(),
                    alert.optional("member"),
                    alert.optional("account"));
            into.with("provision", metadata(entries.get(0).provision()).map())
                    .with(
                            "parameters",
                            rules.parameters().inForce(filesOf(entries), where).stream()
                                    .map(ParameterRow::fields)
                                    .toList());
        }
    }

    /** The files of an alert's rule, as they stood in the version that raised it. */
    public List<TextFile> filesOf(JsonFields alert) {
        return rulesOf(alert)
                .map(rules -> byId(rules).get(requireNonNullElse(alert.optional("rule"), "")))
                .map(entries -> filesOf(entries))
                .orElse(List.of());
    }

    /** The lists that a rule reads, the sheets of exemptions that name it, and those of instruments and rates. One that the user has yet to make has no text. */
    public Map<String, Object> sheets(String id) {
        RuleChange now = log.inForce();
        RuleSet rules = policy.compile(now.bundle());
        List<TextFile> own = now.layer().sheets();
        List<Map<String, Object>> lists = filesOf(byId(rules).getOrDefault(id, List.of())).stream()
                .flatMap(file -> DrlText.lists(file).keySet().stream())
                .distinct()
                .map(name -> sheet(own, name))
                .toList();
        List<Exemption> exemptions = rules.parameters().exemptions(id);
        return new Fields()
                .with("version", now.version())
                .with("lists", lists)
                .with("reference", List.of(sheet(own, "instruments"), sheet(own, "rates")))
                .with("exemptions", exemptions.stream().map(Exemption::fields).toList())
                .with(
                        "exemptionFiles",
                        RuleBundle.written(own.stream()
                                .filter(file -> file.path().equals(EXEMPTIONS)
                                        || exemptions.stream()
                                                .anyMatch(row -> row.place().startsWith(file.name() + ":")))
                                .toList()))
                .map();
    }

    private static Map<String, Object> sheet(List<TextFile> own, String name) {
        return own.stream()
                .filter(file -> NameList.nameOf(file).equals(name))
                .reduce((earlier, later) -> later)
                .map(file -> new Fields().with("path", file.path()).with("text", file.text()))
                .orElseGet(() -> new Fields().with("path", "console/" + name + ".csv"))
                .with("name", name)
                .map();
    }

    private Optional<RuleSet> rulesOf(JsonFields alert) {
        return log.history()
                .version(requireNonNullElse(alert.optional("rulesVersion"), ""))
                .flatMap(this::compiled);
    }

    ServicePolicy policy() {
        return policy;
    }

    RuleSet inForce() {
        return policy.compile(log.inForce().bundle());
    }

    /** The shipped scenario files of some ids or families, without those of which the user has a file of their own. */
    List<TextFile> shippedScenarios(Set<String> ids, List<TextFile> own) {
        return shippedScenarios.stream()
                .filter(file -> ids.stream().anyMatch(id -> file.name().startsWith(id + ".")))
                .filter(file -> own.stream().noneMatch(one -> one.name().equals(file.name())))
                .toList();
    }

    /** An alert can still be read when its old rules no longer compile. */
    private Optional<RuleSet> compiled(RuleChange change) {
        try {
            return Optional.of(policy.compile(change.bundle()));
        } catch (BadRulesException e) {
            return Optional.empty();
        }
    }

    private static boolean isFor(TextFile scenarios, String id) {
        return scenarios.name().equals(id + ".scenarios")
                || Pattern.compile("rule=" + Pattern.quote(id) + "(\\s|$)")
                        .matcher(scenarios.text())
                        .find();
    }

    private static List<TextFile> filesOf(List<RuleEntry> entries) {
        return entries.stream().map(RuleEntry::file).distinct().toList();
    }

    private static Map<String, List<RuleEntry>> byId(RuleSet rules) {
        return rules.rules().stream()
                .collect(Collectors.groupingBy(rule -> rule.provision().id(), TreeMap::new, Collectors.toList()));
    }

    private static Fields metadata(Provision provision) {
        Fields fields = new Fields().with("id", provision.id());
        provision.metadata().forEach(fields::with);
        return fields;
    }
}
