package floorwatch.drools.compile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.drools.language.HistoryUses;
import floorwatch.drools.language.Outline;
import floorwatch.history.Retention;
import floorwatch.provision.BadRulesException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.drools.compiler.kie.builder.impl.InternalKieModule;
import org.drools.model.codegen.ExecutableModelProject;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;

/** Compiles rule files to classes. It takes seconds, so its results are cached. */
final class RuleCompiler {
    private static final Pattern MODEL_CLASS = Pattern.compile("(.*/Rules[0-9A-F]{32})\\.class");

    /** In a class file, a constant of 32 characters follows a byte that reads as a space. */
    private static final Pattern HASH = Pattern.compile("(?<= )[0-9A-F]{32}");

    /** Each file has either its classes by path, or its problems. */
    record Result(Map<RuleFile, Map<String, byte[]>> classes, Map<RuleFile, List<String>> problems) {}

    private final Map<RuleFile, Map<String, byte[]>> classes = new HashMap<>();
    private final Map<RuleFile, List<CompileErrors.Failure>> failures = new HashMap<>();

    private RuleCompiler() {}

    static synchronized Result compile(List<RuleFile> files) {
        Map<RuleFile, Outline> outlines = new HashMap<>();
        Map<RuleFile, String> translated = new LinkedHashMap<>();
        Map<RuleFile, List<String>> problems = new HashMap<>();
        for (RuleFile file : files) {
            Outline outline = Outline.of(file.source());
            outlines.put(file, outline);
            try {
                if (!outline.refusals().isEmpty()) {
                    throw new BadRulesException(outline.refusals());
                } else if (outline.rules().isEmpty()) {
                    throw new BadRulesException(outline.place(0) + ": the file holds no rule");
                }
                translated.put(file, Translator.of(outline));
            } catch (BadRulesException e) {
                problems.put(file, e.problems());
            }
        }
        RuleCompiler compiler = new RuleCompiler();
        compiler.build(translated);
        compiler.classes.forEach((file, classes) -> classes.put(
                file.historyPath(),
                HistoryUses.in(requireNonNull(outlines.get(file))).stream()
                        .map(Retention.Use::line)
                        .collect(Collectors.joining("\n"))
                        .getBytes(UTF_8)));
        compiler.failures.forEach(
                (file, found) -> problems.put(file, CompileErrors.describe(requireNonNull(outlines.get(file)), found)));
        return new Result(compiler.classes, problems);
    }

    /** Drools gives classes only when all files are sound, and stops at the first stage that fails. So the sound ones are built again. */
    private void build(Map<RuleFile, String> files) {
        if (files.isEmpty()) {
            return;
        }
        List<CompileErrors.Failure> found = attempt(files);
        Map<RuleFile, String> others = new LinkedHashMap<>();
        files.forEach((file, code) -> {
            List<CompileErrors.Failure> own = found.stream()
                    .filter(failure -> files.size() == 1 || failure.names(file))
                    .toList();
            if (!own.isEmpty()) {
                failures.put(file, own);
            } else if (!found.isEmpty()) {
                others.put(file, code);
            }
        });
        if (others.size() < files.size()) {
            build(others);
        } else {
            others.forEach((file, code) -> build(Map.of(file, code)));
        }
    }

    private List<CompileErrors.Failure> attempt(Map<RuleFile, String> files) {
        KieServices services = KieServices.get();
        KieFileSystem sources = services.newKieFileSystem();
        files.forEach((file, code) -> sources.write(
                "src/main/resources/" + file.folder() + "rules.drl",
                file.drl(code).getBytes(UTF_8)));
        KieBuilder builder = services.newKieBuilder(sources, RuleCompiler.class.getClassLoader());
        try {
            builder.buildAll(ExecutableModelProject.class);
        } catch (RuntimeException | StackOverflowError crash) {
            return List.of(new CompileErrors.Failure("", 0, CompileErrors.firstLine(crash)));
        }
        List<Message> errors = builder.getResults().getMessages(Message.Level.ERROR);
        if (errors.isEmpty()) {
            InternalKieModule module = (InternalKieModule) builder.getKieModule();
            services.getRepository().removeKieModule(module.getReleaseId());
            files.keySet().forEach(file -> classes.put(file, classesOf(file, module)));
        }
        return errors.stream()
                .map(error -> new CompileErrors.Failure(
                        String.valueOf(error.getPath()), error.getLine(), String.valueOf(error.getText())))
                .toList();
    }

    private static Map<String, byte[]> classesOf(RuleFile file, InternalKieModule module) {
        Map<String, byte[]> classes = new TreeMap<>();
        for (String path : module.getFileNames()) {
            if (path.startsWith(file.folder()) && path.endsWith(".class")) {
                classes.put(path, NullSafety.of(module.getBytes(path)));
                Matcher model = MODEL_CLASS.matcher(path);
                if (model.matches()) {
                    classes.put(
                            file.modelPointer(),
                            model.group(1).replace('/', '.').getBytes(UTF_8));
                }
            }
        }
        classes.put(
                file.hashesPath(),
                classes.values().stream()
                        .flatMap(compiled ->
                                HASH.matcher(new String(compiled, ISO_8859_1)).results())
                        .map(MatchResult::group)
                        .distinct()
                        .collect(Collectors.joining("\n"))
                        .getBytes(UTF_8));
        return classes;
    }
}
