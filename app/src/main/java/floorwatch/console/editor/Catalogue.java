package floorwatch.console.editor;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.bundle.NewRule;
import floorwatch.bundle.RuleFolder;
import floorwatch.bundle.ServicePolicy;
import floorwatch.console.request.Description;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Route;
import floorwatch.console.store.PublishedAlert;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.DrlText;
import floorwatch.provision.Exemption;
import floorwatch.provision.NameList;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Parameters;
import floorwatch.provision.Provision;
import floorwatch.provision.RowScope;
import floorwatch.provision.TextFile;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    /** A rule id with the text of its DRL, of its scenarios and of the users' files that set its parameters. */
    public record Rule(
            @JsonUnwrapped RuleMetadata metadata,
            String version,
            List<TextFile> files,
            List<ParameterCells> parameters) {}

    /** An alert's rule as it stood in the version that raised it, with the parameters that held for the alert. */
    public record RuleOfAlert(
            RuleMetadata provision,
            List<ParameterCells> parameters,
            @JsonIgnore List<TextFile> files) {}

    /** The sheets that bear on a rule. Those for reference are of instruments and of rates. */
    public record RuleSheets(
            String version,
            List<NamedSheet> lists,
            List<NamedSheet> reference,
            List<ExemptionRow> exemptions,
            List<TextFile> exemptionFiles) {}

    /** One that the user has yet to make has no text. */
    public record NamedSheet(String path, @Nullable String text, String name) {}

    /** An exemption, by the columns of its sheet. */
    public record ExemptionRow(
            String rule,
            @Nullable String account,
            @Nullable String member,
            @Nullable String symbol,
            @Nullable String market,
            @Nullable String until,
            String reason,
            String place) {
        static ExemptionRow of(Exemption row) {
            RowScope scope = row.scope();
            return new ExemptionRow(
                    row.rule(),
                    scope.account(),
                    scope.member(),
                    scope.symbol(),
                    scope.market(),
                    Objects.toString(scope.until(), null),
                    row.reason(),
                    row.place());
        }
    }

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
    public List<RuleMetadata> list() {
        return byId(inForce()).values().stream()
                .map(entries -> RuleMetadata.of(entries.get(0).provision()))
                .toList();
    }

    @Route(at = "GET /api/rules/{id}", needs = Need.READER)
    @Description("One rule id with its files and parameters")
    public Rule rule(String id) {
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
        return new Rule(RuleMetadata.of(entries.get(0).provision()), rules.version(), files, ParameterCells.of(rows));
    }

    @Route(at = "GET /api/rule-templates/{id}", needs = Need.READER, under = "files")
    @Description("The files of a working new rule with this id")
    public List<TextFile> template(String id) {
        if (!Provision.isId(id)) {
            throw Refusal.bad("the id `" + id + "` must be " + Provision.ID_FORM);
        }
        if (byId(inForce()).containsKey(id)) {
            throw Refusal.conflict("the id `" + id + "` is taken");
        }
        return NewRule.files(id).stream()
                .map(file -> new TextFile("console/" + file.path(), file.text()))
                .toList();
    }

    /** Null if that version is not known, or no longer compiles. */
    public @Nullable RuleOfAlert ruleOf(PublishedAlert alert) {
        RuleSet rules = log.history()
                .version(requireNonNullElse(alert.rulesVersion(), ""))
                .flatMap(this::compiled)
                .orElse(null);
        List<RuleEntry> entries = rules == null ? null : byId(rules).get(requireNonNullElse(alert.rule(), ""));
        if (rules == null || entries == null) {
            return null;
        }
        Where where = new Where(
                alert.market(),
                alert.symbol(),
                alert.underlying(),
                alert.nanos(),
                alert.time().getOffset(),
                alert.member(),
                alert.account());
        List<TextFile> files = filesOf(entries);
        return new RuleOfAlert(
                RuleMetadata.of(entries.get(0).provision()),
                ParameterCells.of(rules.parameters().inForce(files, where)),
                files);
    }

    @Route(at = "GET /api/rules/{id}/sheets", needs = Need.READER)
    @Description("The lists that a rule reads, the exemptions from it, and the sheets of instruments and rates")
    public RuleSheets sheets(String id) {
        RuleChange now = log.inForce();
        RuleSet rules = policy.compile(now.bundle());
        List<TextFile> own = now.layer().sheets();
        List<NamedSheet> lists = filesOf(byId(rules).getOrDefault(id, List.of())).stream()
                .flatMap(file -> DrlText.lists(file).keySet().stream())
                .distinct()
                .map(name -> sheet(own, name))
                .toList();
        List<Exemption> exemptions = rules.parameters().exemptions(id);
        List<TextFile> exempting = own.stream()
                .filter(file -> file.path().equals(EXEMPTIONS)
                        || exemptions.stream().anyMatch(row -> row.place().startsWith(file.name() + ":")))
                .toList();
        return new RuleSheets(
                now.version(),
                lists,
                List.of(sheet(own, "instruments"), sheet(own, "rates")),
                exemptions.stream().map(ExemptionRow::of).toList(),
                exempting);
    }

    private static NamedSheet sheet(List<TextFile> own, String name) {
        return own.stream()
                .filter(file -> NameList.nameOf(file).equals(name))
                .reduce((earlier, later) -> later)
                .map(file -> new NamedSheet(file.path(), file.text(), name))
                .orElseGet(() -> new NamedSheet("console/" + name + ".csv", null, name));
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

    public static List<TextFile> filesOf(List<RuleEntry> entries) {
        return entries.stream().map(RuleEntry::file).distinct().toList();
    }

    public static Map<String, List<RuleEntry>> byId(RuleSet rules) {
        return rules.rules().stream()
                .collect(Collectors.groupingBy(rule -> rule.provision().id(), TreeMap::new, Collectors.toList()));
    }
}
