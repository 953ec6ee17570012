package floorwatch.drools.compile;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Somewhere to keep compiled rule files between runs. A key is a hash of the file's text. */
public interface ClassCache {
    ClassCache NONE = (key, files) -> {};

    /** The compiled files by path, or null. */
    default @Nullable Map<String, byte[]> find(String key) {
        return null;
    }

    void keep(String key, Map<String, byte[]> files);
}
