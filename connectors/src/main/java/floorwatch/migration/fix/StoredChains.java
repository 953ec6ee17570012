package floorwatch.migration.fix;

import static java.util.Objects.requireNonNull;

import floorwatch.event.Fields;
import floorwatch.event.Symbol;
import floorwatch.event.Times;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings one root's line of stored FIX order chains to today's format. */
public final class StoredChains {
    public static final long FORMAT = 4;

    private static final DateTimeFormatter SENT = DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss", Locale.ROOT);

    private static final int DATES_REMEMBERED = 2;
    private static final Pattern UNDERSCORE = Pattern.compile("_(.)");

    private StoredChains() {}

    /** A line that has no root, or is of today's format, comes back as it is. */
    public static Map<?, ?> upgraded(Map<?, ?> line) throws IOException {
        if (line.get("format") instanceof Long format && format > FORMAT) {
            throw new IOException("its FIX order chains are of a format that a later Floorwatch wrote");
        }
        if (!(line.get("root") instanceof String root)) {
            return line;
        }
        Map<?, ?> second = Long.valueOf(1).equals(line.get("format")) ? fromFormat1(root, line) : line;
        Map<?, ?> third = Long.valueOf(2).equals(second.get("format")) ? fromFormat2(root, second) : second;
        return Long.valueOf(3).equals(third.get("format")) ? fromFormat3(third) : third;
    }

    /** The fingerprint of a report that was taken under format 1, which kept only these fields of it. */
    public static List<?> fillOfFormat1(String execId, String execType, String side, String clientId, String date) {
        return List.of("format 1", execId, execType, side, clientId, date);
    }

    /** The eight bytes that stood for a thing up to format 3. */
    public static long fingerprint(List<?> parts) {
        long hash = 0x9e3779b97f4a7c15L;
        for (Object part : parts) {
            String text =
                    part instanceof List<?> inner ? Long.toString(fingerprint(inner)) : Objects.toString(part, "");
            for (int i = 0; i <= text.length(); i++) {
                hash = (hash ^ (i < text.length() ? text.charAt(i) : 1 << Character.SIZE)) * 0xff51afd7ed558ccdL;
                hash ^= hash >>> 32;
            }
        }
        return hash == 0 ? 1 : hash;
    }

    /** Up to format 3 a map was a list of keys and values, fingerprints came in pieces, and a chain had a list of flags. */
    private static Map<?, ?> fromFormat3(Map<?, ?> line) {
        Map<?, ?> seen = object(line, "seen");
        Fields dates = new Fields().with("migrated", DATES_REMEMBERED);
        List.of("firstDate", "forgottenDate", "earlierDate", "date")
                .forEach(name -> dates.with(name, number(seen, name).longValue()));
        Fields instruments = new Fields();
        List.of("ids", "kinds", "marks")
                .forEach(name -> instruments.with(name, pairs(object(line, "instruments"), name)));
        Fields fields = new Fields().with("format", FORMAT).with("root", line.get("root"));
        List.of("spellings", "answering", "aliasAt", "quotes")
                .forEach(name -> fields.with(name, items(line, name).toList()));
        return fields.with("instruments", instruments.map())
                .with("trades", pairs(line, "trades"))
                .with(
                        "seen",
                        Map.of(
                                "dates",
                                dates.map(),
                                "earlier",
                                joined(seen, "earlier"),
                                "current",
                                joined(seen, "current")))
                .with("chains", chains(line).map(StoredChains::chainOfFormat3).toList())
                .map();
    }

    private static Map<?, ?> chainOfFormat3(Map<?, ?> chain) {
        Map<Object, Object> upgraded = new LinkedHashMap<>(chain);
        upgraded.remove("flags");
        upgraded.put("changedAt", number(chain, "lastHeard").longValue() * Times.SECOND);
        texts(chain, "flags")
                .forEach(flag -> upgraded.put(
                        UNDERSCORE
                                .matcher(flag.toLowerCase(Locale.ROOT))
                                .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT)),
                        true));
        return upgraded;
    }

    private static Map<String, String> pairs(Map<?, ?> object, String name) {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (Iterator<String> texts = texts(object, name).iterator(); texts.hasNext(); ) {
            pairs.put(texts.next(), texts.next());
        }
        return pairs;
    }

    private static String joined(Map<?, ?> seen, String name) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        texts(seen, name).map(Base64.getDecoder()::decode).forEach(bytes::writeBytes);
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static Map<?, ?> object(Map<?, ?> object, String name) {
        return object.get(name) instanceof Map<?, ?> inner ? inner : Map.of();
    }

    /** Up to format 2 each expiry of a future was a root, and a chain had its line's. */
    private static Map<?, ?> fromFormat2(String root, Map<?, ?> line) {
        Map<Object, Object> upgraded = new LinkedHashMap<>(line);
        upgraded.put("format", 3L);
        upgraded.put(
                "chains", chains(line).map(chain -> withItsRoot(root, chain)).toList());
        return upgraded;
    }

    private static Map<?, ?> withItsRoot(String stored, Map<?, ?> chain) {
        String root = Symbol.rootOf(chain.get("symbol") instanceof String symbol ? symbol : stored);
        String storedKey = eventKey(chain, stored);
        Map<Object, Object> upgraded = new LinkedHashMap<>(chain);
        upgraded.put("root", root);
        upgraded.put(
                "keys",
                texts(chain, "keys")
                        .map(key -> key.equals(storedKey) ? eventKey(chain, root) : key)
                        .toList());
        return upgraded;
    }

    private static Map<?, ?> fromFormat1(String root, Map<?, ?> line) {
        List<String> fills = texts(line, "fills")
                .map(fill -> fill.split("\n", -1))
                .map(parts -> fillOfFormat1(parts[0], parts[1], parts[2], parts[3], parts[parts.length - 1]))
                .map(print -> ByteBuffer.allocate(Long.BYTES)
                        .putLong(fingerprint(print))
                        .array())
                .map(Base64.getEncoder()::encodeToString)
                .toList();
        return new Fields()
                .with("format", 2L)
                .with("root", root)
                .with(
                        "answering",
                        texts(line, "known")
                                .filter(key -> !key.startsWith("\n"))
                                .toList())
                .with("seen", Map.of("current", fills))
                .with(
                        "chains",
                        chains(line).map(chain -> chainOfFormat1(root, chain)).toList())
                .map();
    }

    /** It has no side or time in force, no true CumQty, and no record of a request to cancel it. */
    private static Map<?, ?> chainOfFormat1(String root, Map<?, ?> chain) {
        BigDecimal open = number(chain, "open");
        BigDecimal filled = number(chain, "filled");
        String enteredBy = (String) requireNonNull(chain.get("enteredBy"));
        long entered = second(enteredBy.substring(enteredBy.lastIndexOf(' ') + 1));
        List<String> keys = new ArrayList<>(texts(chain, "keys").toList());
        if (open.signum() > 0) {
            keys.add(eventKey(chain, root));
        }
        List<String> flags = new ArrayList<>(List.of("CUM_QTY_UNKNOWN"));
        if (chain.get("orderId") != null) {
            flags.add("ACKNOWLEDGED");
        }
        if (!enteredBy.startsWith(chain.get("market") + " ")) {
            flags.add("REQUESTED");
        }
        Fields terms = new Fields();
        List.of("price", "member", "account").forEach(term -> terms.with(term, chain.get(term)));
        Fields fields = new Fields();
        List.of("market", "id", "symbol", "orderId").forEach(name -> fields.with(name, chain.get(name)));
        return fields.with("terms", terms.map())
                .with("keys", keys)
                .with("flags", flags)
                .with("firstClientId", chain.get("id"))
                .with("cancelRequest", "")
                .with("entered", entered)
                .with("lastHeard", entered)
                .with("orderQty", open.add(filled))
                .with("open", open)
                .with("cumQty", filled)
                .map();
    }

    /** 0 if it is no time. */
    private static long second(String sendingTime) {
        try {
            return LocalDateTime.parse(sendingTime.replaceFirst("[.Z].*", ""), SENT)
                    .toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeException noTime) {
            return 0;
        }
    }

    private static String eventKey(Map<?, ?> chain, String root) {
        return "\n\n" + chain.get("market") + "\n" + root + "\n" + chain.get("id");
    }

    private static BigDecimal number(Map<?, ?> object, String name) {
        return object.containsKey(name) ? new BigDecimal(String.valueOf(object.get(name))) : BigDecimal.ZERO;
    }

    private static Stream<Map<?, ?>> chains(Map<?, ?> line) {
        return items(line, "chains").map(chain -> (Map<?, ?>) chain);
    }

    private static Stream<String> texts(Map<?, ?> object, String name) {
        return items(object, name).map(String.class::cast);
    }

    private static Stream<?> items(Map<?, ?> object, String name) {
        return object.get(name) instanceof List<?> items ? items.stream() : Stream.empty();
    }
}
