package floorwatch.kafka.dropcopy;

import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.Log;

/** Keeps secrets out of a log: the values of some tags, and the bytes that a decoder could not read. */
record MaskedLog(Log log, Set<String> secretTags) implements Log, Closeable {
    /** RawData, SecureData, Password, NewPassword, and the last two encrypted. */
    static final Set<String> PASSWORD_TAGS = Set.of("96", "91", "554", "925", "1402", "1404");

    private static final Pattern FIELD = Pattern.compile("\u0001(\\d+)=[^\u0001]*");
    private static final Pattern HEXDUMP = Pattern.compile(" ?\\(Hexdump: [^)]*\\)");

    @Override
    public void onIncoming(String message) {
        log.onIncoming(masked(message));
    }

    @Override
    public void onOutgoing(String message) {
        log.onOutgoing(masked(message));
    }

    @Override
    public void onEvent(String text) {
        log.onEvent(masked(HEXDUMP.matcher(text).replaceAll("")));
    }

    @Override
    public void onErrorEvent(String text) {
        onEvent(text);
    }

    @Override
    public void clear() {
        log.clear();
    }

    @Override
    public void close() throws IOException {
        if (log instanceof Closeable file) {
            file.close();
        }
    }

    private String masked(String text) {
        return FIELD.matcher(text)
                .replaceAll(field ->
                        secretTags.contains(field.group(1)) ? "\u0001$1=***" : Matcher.quoteReplacement(field.group()));
    }
}
