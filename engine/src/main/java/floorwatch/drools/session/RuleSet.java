package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;
import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.compile.CompileErrors;
import floorwatch.drools.compile.CompiledFiles;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.compile.RuleFile;
import floorwatch.drools.sieve.Sieve;
import floorwatch.history.Retention;
import floorwatch.migration.rules.RuleUpgrade;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.DrlText;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Parameters;
import floorwatch.provision.Provision;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.codec.digest.DigestUtils;
import org.drools.model.Model;
import org.drools.model.Rule;

/** A compiled bundle. It is safe to share among engines on any threads. */
public final class RuleSet {
    private final RuleBundle bundle;
    private final RuleBundle upgraded;
    private final String version;
    private final Parameters parameters;

    private final CompiledFiles loader;

    private final List<Model> models;
    private final Map<String, RuleEntry> rules;
    private final Map<Set<String>, Networks> networks;
    private final Map<String, Networks> alone = new ConcurrentHashMap<>();
    private final Map<Class<?>, List<RuleEntry>> suspects = new ConcurrentHashMap<>();
    private final Map<TextFile, String> marks = new ConcurrentHashMap<>();

    /** Throws {@link BadRulesException} when a rule does not compile or the parameters do not fit the rules. */
    public RuleSet(RuleBundle bundle, ClassCache cache) {
        this(bundle, cache, () -> new Parameters(bundle));
    }

    /** The bundle's parameters are asked for last, so that the caller can have them read meanwhile. */
    public RuleSet(RuleBundle bundle, ClassCache cache, Supplier<Parameters> parameters) {
        this.bundle = bundle;
        this.upgraded = RuleUpgrade.of(bundle);
        List<RuleFile> files = filesOf(upgraded);
        this.loader = load(files, cache);
        this.models = new ArrayList<>();
        this.rules = new LinkedHashMap<>();
        this.networks = new ConcurrentHashMap<>();
        files.forEach(file -> models.add(loader.model(file)));
        catalogue(files);
        try {
            without(Set.of());
        } catch (RuntimeException e) {
            throw new BadRulesException("the rules cannot be put together: " + CompileErrors.firstLine(e));
        }
        boolean ofToday = bundle.language() == RuleBundle.LANGUAGE;
        this.parameters = ofToday ? parameters.get() : new Parameters(upgraded);
        this.version = version(bundle, ofToday ? this.parameters : RuleUpgrade.parametersAsPublished(bundle));
    }

    private RuleSet(RuleSet compiled, RuleBundle bundle) {
        this.bundle = bundle;
        this.upgraded = bundle;
        this.parameters = new Parameters(bundle);
        this.version = version(bundle, parameters);
        this.loader = compiled.loader;

        this.models = compiled.models;
        this.rules = compiled.rules;
        this.networks = compiled.networks;
    }

    private RuleSet(RuleSet whole, Set<String> leftOut) {
        this.bundle = whole.bundle;
        this.upgraded = whole.upgraded;
        this.parameters = whole.parameters;
        this.version = whole.version;
        this.loader = whole.loader;
        this.models = whole.models;
        this.rules = new LinkedHashMap<>(whole.rules);
        this.networks = new ConcurrentHashMap<>();
        rules.values().removeIf(rule -> leftOut.contains(rule.provision().id()));
    }

    /** The same compiled rules with more parameter files laid over them. */
    public RuleSet withSettings(List<TextFile> overlay) {
        return overlay.isEmpty() ? this : new RuleSet(this, upgraded.withSettings(overlay));
    }

    /** The same bundle and version, of which the rules with these ids are not run. */
    public RuleSet leavingOut(Set<String> ids) {
        return ids.isEmpty() ? this : new RuleSet(this, ids);
    }

    /** As it was published, which is how it is stored. */
    public RuleBundle bundle() {
        return bundle;
    }

    /** The bundle in today's words, which is what runs, and what a change starts from. */
    public RuleBundle upgraded() {
        return upgraded;
    }

    public Parameters parameters() {
        return parameters;
    }

    /** The history that the rules read. */
    public Retention retention() {
        return new Retention(parameters, loader.historyUses());
    }

    /** A hash of the rules' text and the parameters' meaning, as they were published. */
    public String version() {
        return version;
    }

    /** Every rule, in the order in which rules of equal salience fire: by file, then by place in the file. */
    public List<RuleEntry> rules() {
        return List.copyOf(rules.values());
    }

    public Sieve sieve() {
        return without(Set.of()).sieve();
    }

    static String key(String packageName, String ruleName) {
        return packageName.substring(packageName.lastIndexOf('.') + 1) + "/" + ruleName;
    }

    /** The networks of every rule but these. */
    Networks without(Set<String> keys) {
        return networks.computeIfAbsent(
                Set.copyOf(keys),
                left -> new Networks(
                        models,
                        loader,
                        rules.values().stream()
                                .filter(rule -> !left.contains(rule.key()))
                                .toList()));
    }

    Networks only(RuleEntry rule) {
        return alone.computeIfAbsent(rule.key(), unused -> new Networks(models, loader, List.of(rule)));
    }

    /** The rules that may have a condition of this class.  */
    List<RuleEntry> suspects(Class<?> condition) {
        return suspects.computeIfAbsent(
                condition,
                unused -> rules.values().stream()
                        .filter(rule -> loader.mayShare(RuleFile.of(rule.file()), condition))
                        .toList());
    }

    /** Stands for a rule's id with its file's text and the parameters that the file reads. */
    String mark(RuleEntry rule) {
        return rule.provision().id() + "/"
                + marks.computeIfAbsent(
                        rule.file(),
                        file -> sha256Hex(file.text()
                                        + parameters.readBy(List.of(file)).stream()
                                                .map(ParameterRow::fields)
                                                .toList())
                                .substring(0, 16));
    }

    private static List<RuleFile> filesOf(RuleBundle bundle) {
        Map<String, RuleFile> distinct = new LinkedHashMap<>();
        bundle.rules().stream()
                .map(RuleFile::of)
                .filter(file -> !file.isEmpty())
                .forEach(file -> distinct.putIfAbsent(file.key(), file));
        return List.copyOf(distinct.values());
    }

    /** Where a file has an earlier release's words, they are all that is said of it: the other problems follow from them. */
    private static CompiledFiles load(List<RuleFile> files, ClassCache cache) {
        try {
            return new CompiledFiles(files, cache);
        } catch (BadRulesException e) {
            List<String> problems = new ArrayList<>(e.problems());
            for (RuleFile file : files) {
                Predicate<String> own =
                        problem -> problem.startsWith(file.source().path() + ":");
                List<String> retired =
                        problems.stream().anyMatch(own) ? RuleUpgrade.retiredIn(file.source()) : List.of();
                if (!retired.isEmpty()) {
                    problems.removeIf(own);
                    problems.addAll(retired);
                }
            }
            throw new BadRulesException(problems);
        }
    }

    private static String version(RuleBundle bundle, Parameters parameters) {
        String files = sha256Hex(bundle.rules().stream()
                .map(TextFile::text)
                .filter(text -> !DrlText.withoutComments(text).isBlank())
                .distinct()
                .map(DigestUtils::sha256Hex)
                .toList()
                .toString());
        return sha256Hex(files + parameters.canonicalText()).substring(0, 12);
    }

    private void catalogue(List<RuleFile> files) {
        Map<String, Map<String, String>> metadataById = new HashMap<>();
        for (int i = 0; i < files.size(); i++) {
            TextFile source = files.get(i).source();
            for (Rule rule : models.get(i).getRules()) {

                Map<String, String> own = metadata(rule);
                String id = requireNonNull(own.get("id"));
                Map<String, String> shared = metadataById.computeIfAbsent(id, unused -> new TreeMap<>());
                own.forEach(shared::putIfAbsent);
                String key = key(rule.getPackage(), rule.getName());
                rules.put(
                        key,
                        new RuleEntry(
                                key, rule.getName(), source, new Provision(id, Collections.unmodifiableMap(shared))));
            }
        }
    }

    private static Map<String, String> metadata(Rule rule) {
        Map<String, String> metadata = new TreeMap<>();
        ((org.drools.model.impl.RuleImpl) rule)
                .getMetaData()
                .forEach((name, value) -> metadata.put(name, unquoted(String.valueOf(value))));
        return metadata;
    }

    private static String unquoted(String value) {
        String text = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"")
                ? value.substring(1, value.length() - 1)
                : value;
        return text.replace("\\\"", "\"").strip().replaceAll("\\s+", " ");
    }
}
