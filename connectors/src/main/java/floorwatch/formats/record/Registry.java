package floorwatch.formats.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.event.BadEventException;
import floorwatch.formats.json.JsonReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A schema registry's REST interface. Each schema is fetched once for a topic. Any thread may use it. */
public final class Registry {
    /** The registry gave no answer about the schema, so nothing is known of the record. The message holds no secret. */
    public static final class UnavailableException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UnavailableException(String message) {
            super(message);
        }
    }

    /** An id is unique only within a context, and the registry finds the context by the subject. */
    private record Key(String subject, int id) {}

    /** Starts the name of a subject that is outside the default context. */
    private static final Pattern CONTEXT = Pattern.compile(":\\.[^:]+:");

    /** No such subject, version or schema. Any other 404 may come from a wrong address. */
    private static final Set<String> NOT_FOUND = Set.of("40401", "40402", "40403");

    private static final int LARGEST_ANSWER = 16 << 20;
    private static final int MOST_REFERENCES = 1000;
    private static final long REFUSALS_LAST = Duration.ofSeconds(1).toNanos();

    private final List<URI> addresses;
    private final @Nullable String authorization;
    private final int timeout;
    private final Map<Key, Optional<Schema>> schemas = new HashMap<>();

    /** Kept briefly: a run of bad records must not ask once each, yet their id may still be registered. */
    private final Map<Key, BadEventException> refusals = new HashMap<>();

    private long refusalsSince;

    /** The addresses are tried in turn. The user is {@code name:password}, or empty. */
    public Registry(List<URI> addresses, String user, Duration timeout) {
        this.addresses = addresses;
        this.authorization =
                user.isEmpty() ? null : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8));
        this.timeout = (int) Math.max(1, Math.min(Integer.MAX_VALUE, timeout.toMillis()));
    }

    /** Null for a JSON schema. Throws {@link BadEventException} for an id that is unknown or of no use. */
    synchronized @Nullable Schema avroSchema(String topic, int id) {
        Key key = new Key(topic + "-value", id);
        if (!refusals.isEmpty() && System.nanoTime() - refusalsSince > REFUSALS_LAST) {
            refusals.clear();
        }
        if (refusals.containsKey(key)) {
            throw refusals.get(key);
        }
        try {
            return schemas.computeIfAbsent(key, this::fetch).orElse(null);
        } catch (BadEventException e) {
            refusalsSince = refusals.isEmpty() ? System.nanoTime() : refusalsSince;
            refusals.put(key, e);
            throw e;
        }
    }

    private Optional<Schema> fetch(Key key) {
        int id = key.id();
        if (id < 0) {
            throw new BadEventException("the value is framed with " + id + ", which is no schema id");
        }
        Map<String, Object> answer =
                get("/schemas/ids/" + id + "?subject=" + encoded(key.subject()), "schema with the id " + id);
        Object type = answer.getOrDefault("schemaType", "AVRO");
        if (type.equals("JSON")) {
            return Optional.empty();
        } else if (!type.equals("AVRO")) {
            throw new BadEventException("the schema " + id + " is " + type + "; only Avro and JSON can be read");
        }
        return Optional.of(parse(
                id,
                answer,
                String.valueOf(answer.get("subject")),
                new Schema.Parser().setValidateDefaults(false),
                new HashSet<>()));
    }

    /** The schemas that it refers to go first, so that the parser knows their names. They count though they have been deleted since. */
    private Schema parse(
            int id, Map<String, Object> answer, String ownSubject, Schema.Parser parser, Set<String> seen) {
        for (Object item : answer.get("references") instanceof List<?> references ? references : List.of()) {
            if (item instanceof Map<?, ?> reference && seen.add(String.valueOf(reference.get("name")))) {
                if (seen.size() > MOST_REFERENCES) {
                    throw new BadEventException("the schema " + id + " refers to too many others");
                }
                String subject = inContextOf(ownSubject, String.valueOf(reference.get("subject")));
                Object version = reference.get("version");
                Map<String, Object> referred = get(
                        "/subjects/" + encoded(subject) + "/versions/" + encoded(version) + "?deleted=true",
                        "version " + version + " of " + subject + ", to which the schema " + id + " refers");
                parse(id, referred, subject, parser, seen);
            }
        }
        try {
            return parser.parse(String.valueOf(answer.get("schema")));
        } catch (RuntimeException e) {
            // Avro reports an undefined name, among others, with exceptions that are not its own.
            throw new BadEventException("the schema " + id + " is not valid Avro: " + e.getMessage());
        }
    }

    /** A reference that names no context is in that of the schema which makes it. */
    private static String inContextOf(String referrer, String subject) {
        Matcher context = CONTEXT.matcher(referrer);
        return context.lookingAt() && !subject.startsWith(":.") ? context.group() + subject : subject;
    }

    private static String encoded(@Nullable Object part) {
        return URLEncoder.encode(String.valueOf(part), UTF_8).replace("+", "%20");
    }

    private Map<String, Object> get(String path, String what) {
        List<String> faults = new ArrayList<>();
        for (URI address : addresses) {
            try {
                return get(URI.create(address + path), what);
            } catch (IOException e) {
                faults.add("the schema registry " + address + " " + e.getMessage());
            }
        }
        throw new UnavailableException(String.join("; ", faults) + ". Records wait for the " + what);
    }

    private Map<String, Object> get(URI uri, String what) throws IOException {
        int status;
        Map<String, Object> answer;
        try {
            HttpURLConnection http = (HttpURLConnection) uri.toURL().openConnection();
            http.setConnectTimeout(timeout);
            http.setReadTimeout(timeout);
            http.setInstanceFollowRedirects(false);
            http.setRequestProperty("Accept", "application/vnd.schemaregistry.v1+json, application/json");
            if (authorization != null) {
                http.setRequestProperty("Authorization", authorization);
            }
            status = http.getResponseCode();
            try (InputStream body = status < 400 ? http.getInputStream() : http.getErrorStream()) {
                answer = body == null ? Map.of() : objectIn(body.readNBytes(LARGEST_ANSWER));
            }
        } catch (IOException e) {
            throw new IOException("does not answer (" + e.getClass().getSimpleName() + ": " + e.getMessage() + ")", e);
        }
        if (status == 200 && answer.get("schema") instanceof String) {
            return answer;
        }
        if (status == 404 && NOT_FOUND.contains(String.valueOf(answer.get("error_code")))) {
            throw new BadEventException("the schema registry has no " + what);
        }
        String hint =
                status == 401 || status == 403 ? " (check registry.user)" : " with no schema (check registry.url)";
        throw new IOException("answers " + status + (status < 429 ? hint : ""));
    }

    private static Map<String, Object> objectIn(byte[] body) {
        try {
            return JsonReader.object(body);
        } catch (BadEventException noJson) {
            return Map.of();
        }
    }
}
