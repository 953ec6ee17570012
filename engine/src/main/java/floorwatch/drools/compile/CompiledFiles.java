package floorwatch.drools.compile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remark;
import floorwatch.drools.language.TypeCheck;
import floorwatch.guard.Guard;
import floorwatch.history.Retention;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.DrlText;
import floorwatch.provision.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.drools.model.Model;
import org.drools.model.functions.HashedExpression;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodTooLargeException;

/** Loads compiled rule files: from the class path, where the build puts the shipped ones, or else from memory. */
public final class CompiledFiles extends ClassLoader {
    private final Map<String, byte[]> inMemory = new HashMap<>();
    private final List<Retention.Use> historyUses = new ArrayList<>();

    /** Compiles whatever is neither on the class path nor in the cache. Throws {@link BadRulesException} with the problems of every file. */
    public CompiledFiles(List<RuleFile> files, ClassCache cache) {
        super(CompiledFiles.class.getClassLoader());
        Map<RuleFile, List<String>> problems = new HashMap<>();
        List<RuleFile> missing = new ArrayList<>();
        for (RuleFile file : files) {
            if (getParent().getResource(file.modelPointer()) == null) {
                Map<String, byte[]> cached = cache.find(file.key());
                if (cached == null) {
                    missing.add(file);
                } else {
                    problems.put(file, admit(file, cached));
                }
            }
        }
        if (!missing.isEmpty()) {
            RuleCompiler.Result compiled = RuleCompiler.compile(missing);
            problems.putAll(compiled.problems());
            compiled.classes().forEach((file, classes) -> {
                problems.put(file, admit(file, classes));
                cache.keep(file.key(), classes);
            });
        }
        List<String> all = files.stream()
                .flatMap(file -> problems.getOrDefault(file, List.of()).stream())
                .toList();
        if (!all.isEmpty()) {
            throw new BadRulesException(all);
        }
        files.forEach(file ->
                text(file, file.historyPath()).lines().map(Retention.Use::of).forEach(historyUses::add));
    }

    public List<Retention.Use> historyUses() {
        return historyUses;
    }

    /** Whether the file has a condition with the same text as this one, which Drools may then try only once for both. True if that cannot be told. */
    public boolean mayShare(RuleFile file, Class<?> condition) {
        return !(condition.isEnum() && condition.getEnumConstants()[0] instanceof HashedExpression hashed)
                || text(file, file.hashesPath()).contains(hashed.getExpressionHash());
    }

    private String text(RuleFile file, String resource) {
        try (InputStream in = requireNonNull(getResourceAsStream(resource))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new BadRulesException(file.source().path() + ": " + CompileErrors.firstLine(e));
        }
    }

    /** Nothing becomes loadable without passing the guard and being metered, from the cache or not. Returns the breaches. */
    private List<String> admit(RuleFile file, Map<String, byte[]> classes) {
        TextFile source = file.source();
        String code = DrlText.withoutComments(source.text());
        List<String> breaches = Guard.check(classes).stream()
                .map(breach -> {
                    int at = Pattern.compile(breach.word())
                            .matcher(code)
                            .results()
                            .mapToInt(java.util.regex.MatchResult::start)
                            .findFirst()
                            .orElse(0);
                    return source.place(at) + ": a rule may not " + breach.what()
                            + "; it may use only the vocabulary and plain text, numbers and times";
                })
                .toList();
        if (breaches.isEmpty()) {
            try {
                classes.forEach(
                        (path, bytes) -> inMemory.put(path, path.endsWith(".class") ? Metering.of(bytes) : bytes));
                return breaches;
            } catch (MethodTooLargeException e) {
                return List.of(source.place(0) + ": a consequence or a function is too long; split it into functions");
            }
        }
        // What Drools writes to convert a value of the wrong kind is a breach too, but not of the author's making.
        List<String> misfits = TypeCheck.of(Outline.of(source)).all().stream()
                .filter(remark -> remark.weight() == Remark.Weight.REFUSAL)
                .map(Remark::toString)
                .toList();
        return misfits.isEmpty() ? breaches : misfits;
    }

    public Model model(RuleFile file) {
        try {
            return (Model)
                    loadClass(text(file, file.modelPointer())).getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new BadRulesException(file.source().path() + ": " + CompileErrors.firstLine(e));
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        byte[] bytes = inMemory.get(name);
        return bytes != null ? new ByteArrayInputStream(bytes) : super.getResourceAsStream(name);
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = inMemory.get(name.replace('.', '/') + ".class");
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }
}
