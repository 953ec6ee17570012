package floorwatch.bundle;

import floorwatch.drools.session.RuleSet;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Puts together and compiles the rules that a command runs with. */
public final class Bundles {
    private Bundles() {}

    public static RuleBundle shipped() {
        RuleFolder packs = RuleFolder.shippedWithoutScenarios();
        return new RuleBundle(packs.rules(), packs.parameters(), List.of());
    }

    /** The shipped packs, then the user's folder over them, then the parameter files over that. */
    public static RuleBundle of(@Nullable Path folder, List<Path> parameterFiles) {
        RuleBundle bundle = shipped();
        if (folder != null) {
            RuleFolder own = RuleFolder.of(folder);
            bundle = bundle.withRules(own.rules()).withSettings(own.parameters());
        }
        return bundle.withSettings(sheets(parameterFiles));
    }

    public static List<TextFile> sheets(List<Path> files) {
        return files.stream().map(file -> Sheets.read(file, file.toString())).toList();
    }

    /** The bundle's rule files that are not the shipped ones. */
    public static List<TextFile> ownRules(RuleBundle bundle) {
        Set<TextFile> shipped = Set.copyOf(shipped().rules());
        return bundle.rules().stream().filter(file -> !shipped.contains(file)).toList();
    }

    /** Reading the parameters is an eighth of a start, so another thread does it. */
    public static RuleSet compile(RuleBundle bundle) {
        CompletableFuture<Parameters> parameters = CompletableFuture.supplyAsync(() -> new Parameters(bundle));
        try {
            return new RuleSet(bundle, new DiskCache(), parameters::join);
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }
}
