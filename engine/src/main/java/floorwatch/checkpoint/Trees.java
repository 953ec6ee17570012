package floorwatch.checkpoint;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The format of trees of maps, lists, text, whole numbers, decimals, flags and bytes. Each value is a tag and then, for most, a number: seven
 * bits a byte, the lowest first. Within one tree, a text that repeats is written once.
 */
final class Trees {
    static final int NULL = 0;
    static final int FALSE = 1;
    static final int TRUE = 2;
    static final int WHOLE = 3;
    static final int DECIMAL = 4;
    static final int TEXT = 5;
    static final int TEXT_AGAIN = 6;
    static final int LIST = 7;
    static final int MAP = 8;
    static final int BYTES = 9;

    /** A part of a tree that is worked out only when it is written, and perhaps on another thread. */
    interface Later {
        Object tree();
    }

    /** Texts that count as written before each tree begins. */
    static final class Glossary {
        static final Glossary NONE = new Glossary("");

        final List<String> texts;
        final Map<String, Integer> numbers = new HashMap<>();

        Glossary(String words) {
            texts = words.isEmpty() ? List.of() : List.of(words.strip().split("\\s+", -1));
            for (int i = 0; i < texts.size(); i++) {
                numbers.put(texts.get(i), i);
            }
        }
    }

    private Trees() {}
}
