package floorwatch.kafka.dropcopy;

import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.Log;
import quickfix.SessionID;

/**
 * Tells the operator what happens to a session, and passes everything on to its log files, with no secret in either. The notes leave out the
 * messages that they quote. The files lack the values of some tags, and the bytes that a decoder could not read.
 */
record SessionLog(SessionID session, Consumer<String> notes, Log files, Set<String> secretTags) implements Log {
    /** RawData, SecureData, Password, NewPassword, and the last two encrypted. */
    static final Set<String> PASSWORD_TAGS = Set.of("96", "91", "554", "925", "1402", "1404");

    private static final Pattern FIELD = Pattern.compile("\u0001(\\d+)=[^\u0001]*");
    private static final Pattern HEXDUMP = Pattern.compile(" ?\\(Hexdump: [^)]*\\)");
    private static final Pattern QUOTED = Pattern.compile("(?s)8=FIX.*|\\n.*");
    private static final Pattern ROUTINE =
            Pattern.compile("(Enqueued|Processing queued|MsgSeqNum too high|Already sent).*");

    @Override
    public void onIncoming(String message) {
        files.onIncoming(masked(message));
    }

    @Override
    public void onOutgoing(String message) {
        files.onOutgoing(masked(message));
    }

    @Override
    public void onEvent(String text) {
        String event = masked(HEXDUMP.matcher(text).replaceAll(""));
        String said = QUOTED.matcher(event).replaceFirst("").strip();
        if (!ROUTINE.matcher(said).matches()) {
            notes.accept(session + ": " + said);
        }
        files.onEvent(event);
    }

    @Override
    public void onErrorEvent(String text) {
        onEvent(text);
    }

    @Override
    public void clear() {
        files.clear();
    }

    private String masked(String text) {
        return FIELD.matcher(text)
                .replaceAll(field ->
                        secretTags.contains(field.group(1)) ? "\u0001$1=***" : Matcher.quoteReplacement(field.group()));
    }
}
