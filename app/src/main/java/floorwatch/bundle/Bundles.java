package floorwatch.bundle;

import floorwatch.drools.session.RuleSet;
import floorwatch.provision.Layer;
import floorwatch.provision.Packs;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts together and compiles the rules that a command runs with. */
public final class Bundles {
    /** Read when they are first wanted. */
    private static final class Shipped {
        static final Packs PACKS = new Packs(shipped());
    }

    private Bundles() {}

    public static Packs packs() {
        return Shipped.PACKS;
    }

    public static RuleBundle shipped() {
        Layer packs = RuleFolder.shippedWithoutScenarios();
        return new RuleBundle(packs.rules(), packs.sheets(), List.of());
    }

    /** The shipped packs, then the user's folder over them, then the parameter files over that. */
    public static RuleBundle of(@Nullable Path folder, List<Path> parameterFiles) {
        Layer own = folder == null ? Layer.EMPTY : RuleFolder.of(folder);
        List<TextFile> sheets = Stream.concat(own.sheets().stream(), sheets(parameterFiles).stream())
                .toList();
        return shipped()
                .withRules(own.rules())
                .withSettings(
                        sheets.isEmpty()
                                ? sheets
                                : packs().withoutCopies(Layer.ofSheets(sheets)).sheets());
    }

    public static List<TextFile> sheets(List<Path> files) {
        return files.stream().map(file -> Sheets.read(file, file.toString())).toList();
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
