package floorwatch.formats.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.BadEventException;
import floorwatch.formats.fix.FixMessage.Pair;
import floorwatch.formats.json.JsonReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Finds the FIX messages in a log's text, whatever stands around them. The delimiter is what follows the version. */
public final class Framing {
    private static final String VERSION = "8=FIXT?\\.\\d\\.\\d(?:\\.?SP\\d)?";
    private static final Pattern START = Pattern.compile(VERSION + "(.{1,8}?)(?=(?:9|35|34|49)=)", Pattern.DOTALL);
    private static final Pattern BEFORE_LAST_MESSAGE =
            Pattern.compile("(?!\\s*\\{).+(?<!RTRF>|213=)(?=" + VERSION + ")", Pattern.DOTALL);

    private static final int LONGEST_TEXT = 1000;
    private static final int LONGEST_TAG = 9;

    private Framing() {}

    /** Some JSON writers escape the equals sign. */
    public static boolean isIn(String line) {
        return line.contains("8=FIX") || line.contains("8\\u003dFIX");
    }

    /** Where the last of the text's messages starts; 0 if it cannot be parted. */
    static int lastStart(String text) {
        Matcher before = BEFORE_LAST_MESSAGE.matcher(text);
        return before.lookingAt() ? before.end() : 0;
    }

    /** Of an XMLnonFIX message that wraps another, as in CME's drop copy, only the inner one is given. */
    static List<FixMessage> allIn(String line) {
        List<FixMessage> messages = new ArrayList<>(1);
        for (String text : unescaped(line)) {
            List<MatchResult> starts = START.matcher(text).results().toList();
            List<Pair> outer = List.of();
            for (int i = 0; i < starts.size(); i++) {
                boolean last = i + 1 == starts.size();
                int end = last ? text.length() : starts.get(i + 1).start();
                MatchResult start = starts.get(i);
                List<Pair> pairs = split(text.substring(start.start(), end), start.group(1));
                FixMessage message = new FixMessage(pairs, null);
                if (lastTag(outer) == 213 && new FixMessage(outer, null).isResent()) {
                    pairs.add(new Pair(97, "Y"));
                }
                boolean wraps = !last && lastTag(pairs) == 213 && message.is(35, "n");
                boolean quotedByAReject = lastTag(outer) == 58 && new FixMessage(outer, null).is(35, "3", "j", "5");
                if (!wraps && !quotedByAReject) {
                    messages.add(message);
                }
                outer = pairs;
            }
        }
        if (messages.isEmpty() && isIn(line)) {
            throw new BadEventException("the FIX message has no delimiter after its version, or is cut short there");
        }
        return messages;
    }

    /** The strings that hold FIX, if a log shipper has put the line in JSON; otherwise the line. */
    private static List<String> unescaped(String line) {
        int brace = line.indexOf('{');
        if (brace >= 0 && isIn(line) && !isIn(line.substring(0, brace))) {
            try {
                Stream<String> held =
                        strings(JsonReader.object(line.substring(brace).getBytes(UTF_8)));
                held = held.filter(Framing::isIn).flatMap(text -> unescaped(text).stream());
                return held.distinct().toList();
            } catch (BadEventException notJson) {
                return List.of(line);
            }
        }
        return List.of(line);
    }

    private static Stream<String> strings(Object json) {
        if ((json instanceof Map<?, ?> fields ? fields.values() : json) instanceof Collection<?> items) {
            return items.stream().flatMap(Framing::strings);
        }
        return json instanceof String text ? Stream.of(text) : Stream.empty();
    }

    /** A piece that is no field belongs to the one before it: free text may hold the delimiter. */
    private static List<Pair> split(String text, String delimiter) {
        List<Pair> pairs = new ArrayList<>(32);
        for (int at = 0; at < text.length() && lastTag(pairs) != 10; ) {
            int end = text.indexOf(delimiter, at);
            String piece = text.substring(at, end < 0 ? text.length() : end);
            String field = piece.stripLeading();
            int digits = field.indexOf('=');
            if (digits > 0 && digits <= LONGEST_TAG && StringUtils.isNumeric(field.substring(0, digits))) {
                pairs.add(new Pair(Integer.parseInt(field, 0, digits, 10), field.substring(digits + 1)));
            } else if (pairs.isEmpty()) {
                throw new BadEventException("the FIX message has no delimiter after its version");
            } else if (!piece.isBlank() && pairs.get(pairs.size() - 1).value().length() < LONGEST_TEXT) {
                Pair last = pairs.remove(pairs.size() - 1);
                pairs.add(new Pair(last.tag(), last.value() + delimiter + piece));
            }
            at += piece.length() + delimiter.length();
        }
        return pairs;
    }

    private static int lastTag(List<Pair> pairs) {
        return pairs.isEmpty() ? 0 : pairs.get(pairs.size() - 1).tag();
    }
}
