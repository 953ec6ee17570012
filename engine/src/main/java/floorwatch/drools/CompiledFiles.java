package floorwatch.drools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import floorwatch.provision.BadRulesException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.drools.model.Model;
import org.jspecify.annotations.Nullable;

/** Loads compiled rule files: from the class path, where the build puts the shipped ones, or else from memory. */
final class CompiledFiles extends ClassLoader {
    private final Map<String, byte[]> inMemory = new HashMap<>();

    /** Compiles whatever is neither on the class path nor in the cache. */
    CompiledFiles(List<RuleFile> files, ClassCache cache) {
        super(CompiledFiles.class.getClassLoader());
        List<RuleFile> missing = new ArrayList<>();
        for (RuleFile file : files) {
            if (getParent().getResource(file.modelPointer()) == null) {
                Map<String, byte[]> cached = cache.find(file.key());
                if (cached == null) {
                    missing.add(file);
                } else {
                    inMemory.putAll(cached);
                }
            }
        }
        if (!missing.isEmpty()) {
            RuleCompiler.compile(missing).forEach((key, classes) -> {
                cache.keep(key, classes);
                inMemory.putAll(classes);
            });
        }
    }

    Model model(RuleFile file) {
        try (InputStream pointer = requireNonNull(getResourceAsStream(file.modelPointer()))) {
            return (Model) loadClass(new String(pointer.readAllBytes(), UTF_8))
                    .getConstructor()
                    .newInstance();
        } catch (IOException | ReflectiveOperationException | LinkageError e) {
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
