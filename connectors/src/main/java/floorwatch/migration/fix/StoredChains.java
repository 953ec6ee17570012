package floorwatch.migration.fix;

import static org.apache.commons.collections4.ListUtils.select;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Brings one root's line of stored FIX order chains to today's format. */
public final class StoredChains {
    public static final long FORMAT = 4;

    private static final DateTimeFormatter SENT = DateTimeFormatter.ofPattern("uuuuMMdd-HH:mm:ss", Locale.ROOT);

    private static final int DATES_REMEMBERED = 2;
    private static final Pattern UNDERSCORE = Pattern.compile("_(.)");
    private static final ObjectMapper JSON =
            new ObjectMapper().configure(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES, false);

    private StoredChains() {}

    /** A line that has no root, or is of today's format, comes back as it is. */
    public static Map<?, ?> upgraded(Map<?, ?> stored) throws IOException {
        long format = stored.get("format") instanceof Long given ? given : FORMAT;
        if (format > FORMAT) {
            throw new IOException("its FIX order chains are of a format that a later Floorwatch wrote");
        }
        if (format == FORMAT || !(stored.get("root") instanceof String root)) {
            return stored;
        }
        ObjectNode line = JSON.valueToTree(stored);
        if (format == 1) {
            fromFormat1(root, line);
        }
        if (format <= 2) {
            line.path("chains").forEach(chain -> chainFromFormat2(root, (ObjectNode) chain));
        }
        fromFormat3(line);
        return JSON.convertValue(line.put("format", FORMAT), Map.class);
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
    private static void fromFormat3(ObjectNode line) {
        List.of("spellings", "answering", "aliasAt", "quotes", "chains").forEach(line::withArrayProperty);
        List.of("ids", "kinds", "marks").forEach(name -> pairUp(line.withObjectProperty("instruments"), name));
        pairUp(line, "trades");

        JsonNode pieces = line.path("seen");
        ObjectNode seen = line.putObject("seen");
        List.of("earlier", "current").forEach(name -> seen.put(name, joined(pieces.path(name))));
        ObjectNode dates = seen.putObject("dates").put("migrated", DATES_REMEMBERED);
        for (String name : List.of("firstDate", "forgottenDate", "earlierDate", "date")) {
            dates.put(name, pieces.path(name).asLong());
        }
        line.path("chains").forEach(chain -> chainFromFormat3((ObjectNode) chain));
    }

    private static void chainFromFormat3(ObjectNode chain) {
        for (String flag : texts(chain.path("flags"))) {
            Matcher words = UNDERSCORE.matcher(flag.toLowerCase(Locale.ROOT));
            chain.put(words.replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT)), true);
        }
        chain.remove("flags");
        chain.put("changedAt", chain.path("lastHeard").asLong() * Times.SECOND);
    }

    private static void pairUp(ObjectNode object, String name) {
        Iterator<String> texts = texts(object.path(name)).iterator();
        ObjectNode pairs = object.putObject(name);
        while (texts.hasNext()) {
            pairs.put(texts.next(), texts.next());
        }
    }

    private static byte[] joined(JsonNode pieces) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        texts(pieces).forEach(piece -> bytes.writeBytes(Base64.getDecoder().decode(piece)));
        return bytes.toByteArray();
    }

    /** Up to format 2 each expiry of a future was a root, and a chain had its line's. */
    private static void chainFromFormat2(String stored, ObjectNode chain) {
        String root = Symbol.rootOf(chain.path("symbol").asText(stored));
        List<String> keys = texts(chain.path("keys"));
        ArrayNode renamed = chain.put("root", root).putArray("keys");
        keys.forEach(key -> renamed.add(key.equals(eventKey(chain, stored)) ? eventKey(chain, root) : key));
    }

    private static void fromFormat1(String root, ObjectNode line) {
        ArrayNode seen = line.putObject("seen").putArray("current");
        for (String fill : texts(line.path("fills"))) {
            String[] parts = fill.split("\n", -1);
            long print = fingerprint(fillOfFormat1(parts[0], parts[1], parts[2], parts[3], parts[parts.length - 1]));
            seen.add(ByteBuffer.allocate(Long.BYTES).putLong(print).array());
        }
        select(texts(line.path("known")), key -> !key.startsWith("\n")).forEach(line.putArray("answering")::add);
        line.path("chains").forEach(chain -> chainFromFormat1(root, (ObjectNode) chain));
        line.retain("root", "seen", "answering", "chains");
    }

    /** It has no side or time in force, no true CumQty, and no record of a request to cancel it. */
    private static void chainFromFormat1(String root, ObjectNode chain) {
        BigDecimal open = new BigDecimal(chain.path("open").asText("0"));
        BigDecimal filled = new BigDecimal(chain.path("filled").asText("0"));
        String enteredBy = chain.required("enteredBy").asText();
        long entered = second(enteredBy.substring(enteredBy.lastIndexOf(' ') + 1));
        ObjectNode terms = chain.deepCopy().retain("price", "member", "account");

        chain.retain("market", "id", "symbol", "orderId", "keys").set("terms", terms);
        if (open.signum() > 0) {
            chain.withArrayProperty("keys").add(eventKey(chain, root));
        }
        chain.put("firstClientId", chain.path("id").asText()).put("cancelRequest", "");
        chain.put("entered", entered).put("lastHeard", entered);
        chain.put("orderQty", open.add(filled)).put("open", open);
        chain.put("cumQty", filled).put("cumQtyUnknown", true);
        chain.put("acknowledged", chain.hasNonNull("orderId"));
        chain.put("requested", !enteredBy.startsWith(chain.path("market").asText() + " "));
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

    private static String eventKey(JsonNode chain, String root) {
        String id = chain.path("id").asText();
        return "\n\n" + chain.path("market").asText() + "\n" + root + "\n" + id;
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
