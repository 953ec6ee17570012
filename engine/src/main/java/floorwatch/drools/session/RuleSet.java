package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.compile.ClassCache;
import floorwatch.drools.compile.CompileErrors;
import floorwatch.drools.compile.CompiledFiles;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.compile.RuleFile;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Hashes;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.drools.model.Model;
import org.drools.model.Rule;

/** A compiled bundle. It is safe to share among engines on any threads. */
public final class RuleSet {
    private final RuleBundle bundle;
    private final Parameters parameters;

    private final CompiledFiles loader;
    private final String filesHash;
    private final List<Model> models;
    private final Map<String, RuleEntry> rules;
    private final Map<Set<String>, Networks> networks;

    /** Throws {@link BadRulesException} when a rule does not compile or the parameters do not fit the rules. */
    public RuleSet(RuleBundle bundle, ClassCache cache) {
        this(bundle, cache, () -> new Parameters(bundle));
    }

    /** The bundle's parameters are asked for last, so that the caller can have them read meanwhile. */
    public RuleSet(RuleBundle bundle, ClassCache cache, Supplier<Parameters> parameters) {
        this.bundle = bundle;
        Map<String, RuleFile> distinct = new LinkedHashMap<>();
        bundle.rules().stream()
                .map(RuleFile::of)
                .filter(file -> !file.isEmpty())
                .forEach(file -> distinct.putIfAbsent(file.key(), file));
        List<RuleFile> files = List.copyOf(distinct.values());
        this.loader = new CompiledFiles(files, cache);
        this.filesHash = Hashes.of(files.stream()
                .map(file -> Hashes.of(file.source().text()))
                .toList()
                .toString());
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
        this.parameters = parameters.get();
    }

    private RuleSet(RuleSet compiled, RuleBundle bundle) {
        this.bundle = bundle;
        this.parameters = new Parameters(bundle);
        this.loader = compiled.loader;
        this.filesHash = compiled.filesHash;
        this.models = compiled.models;
        this.rules = compiled.rules;
        this.networks = compiled.networks;
    }

    /** The same compiled rules with more parameter files laid over them. */
    public RuleSet withSettings(List<TextFile> overlay) {
        return overlay.isEmpty() ? this : new RuleSet(this, bundle.withSettings(overlay));
    }

    /** Whether the file compiled only as plain DRL, in which a written decimal is not exact. */
    public boolean isUntranslated(TextFile file) {
        return loader.isUntranslated(RuleFile.of(file));
    }

    public RuleBundle bundle() {
        return bundle;
    }

    public Parameters parameters() {
        return parameters;
    }

    /** A hash of the rules' text and the parameters' meaning. */
    public String version() {
        return Hashes.of(filesHash + parameters.canonicalText()).substring(0, 12);
    }

    /** Every rule, in the order in which rules of equal salience fire: by file, then by place in the file. */
    public List<RuleEntry> rules() {
        return List.copyOf(rules.values());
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
        return without(
                rules.keySet().stream().filter(key -> !key.equals(rule.key())).collect(Collectors.toSet()));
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
