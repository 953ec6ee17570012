package floorwatch.kafka.client;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.Durations;
import floorwatch.event.Spelling;
import floorwatch.event.Values;
import floorwatch.formats.text.Texts;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * Settings from a properties file and, over those, from {@code FLOORWATCH_*} variables. Kafka's own client settings
 * pass through, bare or after {@code kafka.}. No message repeats a value of those, since it may be a secret.
 */
public final class Settings {
    static final String KAFKA = "kafka.";

    private static final Map<String, String> DEFAULTS = Map.ofEntries(
            Map.entry("topic.prefix", "floorwatch"),
            Map.entry("topic.partitions", "4"),
            Map.entry("topic.replication", "broker"),
            Map.entry("topic.retention", "30d"),
            Map.entry("journal.retention", "forever"),
            Map.entry("sequencer.hold", "50ms"),
            Map.entry("sequencer.wait", "5s"),
            Map.entry("topic.inputs", ""),
            Map.entry("input.mapping", ""),
            Map.entry("registry.url", ""),
            Map.entry("registry.user", ""),
            Map.entry("engine.threads", "1"),
            Map.entry("checkpoint.every", "500000"),
            Map.entry("connect.timeout", "10s"),
            Map.entry("http.host", "127.0.0.1"),
            Map.entry("http.urls", ""),
            Map.entry("console.enabled", "true"),
            Map.entry("rules.approval", "false"));

    private final Map<String, String> own = new HashMap<>(DEFAULTS);
    private final Map<String, String> client = new TreeMap<>();
    private final TopicOverrides topicOverrides = new TopicOverrides();

    /** The settings as shipped, with these changed. */
    public Settings(Map<String, String> given) {
        given.forEach((key, value) -> put(key, value, "the settings"));
    }

    /** Throws {@link CannotStartException} for a file that cannot be read or a name that is not known. */
    public static Settings load(@Nullable Path file, Map<String, String> environment) {
        Settings settings = new Settings(Map.of());
        if (file != null) {
            Properties properties = new Properties();
            try {
                properties.load(new StringReader(Texts.read(file)));
            } catch (IOException | IllegalArgumentException e) {
                throw new CannotStartException(file + ": not a properties file: " + e.getMessage(), e);
            }
            new TreeSet<>(properties.stringPropertyNames())
                    .forEach(
                            key -> settings.put(key, properties.getProperty(key).strip(), file.toString()));
        }
        environment.forEach((name, value) -> {
            String key = name.startsWith(Variables.PREFIX) ? Variables.key(name) : "";
            // Kubernetes sets FLOORWATCH_PORT and the like for a service of that name, so other names are passed over.
            if (DEFAULTS.containsKey(key) || key.startsWith(KAFKA) || TopicOverrides.hasForm(key)) {
                settings.put(key, value, name);
            }
        });
        return settings;
    }

    /** What is passed to every Kafka client. */
    public Map<String, String> client() {
        return Collections.unmodifiableMap(client);
    }

    public String text(String key) {
        return requireNonNull(own.get(key));
    }

    public int count(String key) {
        if (!text(key).matches("[1-9]\\d{0,8}")) {
            throw unfit(key, "a whole number, 1 or more");
        }
        return Integer.parseInt(text(key));
    }

    public boolean flag(String key) {
        try {
            return Values.flag(key, text(key));
        } catch (BadEventException e) {
            throw unfit(key, "true or false");
        }
    }

    public Duration duration(String key) {
        Duration duration = Durations.parse(text(key));
        if (duration == null) {
            throw unfit(key, "a duration such as 50ms, 10s or 30d");
        }
        return duration;
    }

    /** In milliseconds, or -1 for {@code forever}. */
    long retention(String key) {
        return text(key).equals("forever") ? -1 : duration(key).toMillis();
    }

    /** Empty for the broker's default. */
    public Optional<Short> replication() {
        return text("topic.replication").equals("broker")
                ? Optional.empty()
                : Optional.of((short) Math.min(Short.MAX_VALUE, count("topic.replication")));
    }

    TopicOverrides topicOverrides() {
        return topicOverrides;
    }

    String prefix() {
        String prefix = text("topic.prefix").replaceFirst("\\.$", "");
        if (!prefix.matches("[\\w.-]{1,150}")) {
            throw unfit("topic.prefix", "letters, digits, dots, dashes and underscores");
        }
        return prefix;
    }

    private void put(String key, String value, String place) {
        if (DEFAULTS.containsKey(key)) {
            own.put(key, value);
        } else if (key.equals("replication.factor")) {
            own.put("topic.replication", value);
        } else if (key.startsWith(KAFKA)) {
            client.put(key.substring(KAFKA.length()), value);
        } else if (TopicOverrides.hasForm(key)) {
            topicOverrides.put(key, value, place);
        } else if (kafkasNames().contains(key)) {
            client.put(key, value);
        } else {
            String named = key.matches("[a-z.]{1,60}") && key.contains(".")
                    ? "`" + key + "` is no setting" + Spelling.hint(key, DEFAULTS.keySet())
                    : "a line names no setting";
            throw new CannotStartException(place + ": " + named);
        }
    }

    static Set<String> ownNames() {
        return DEFAULTS.keySet();
    }

    static Set<String> kafkasNames() {
        return Stream.of(
                        AdminClientConfig.configNames(),
                        ConsumerConfig.configNames(),
                        ProducerConfig.configNames(),
                        StreamsConfig.configDef().names())
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    public CannotStartException unfit(String key, String wanted) {
        return new CannotStartException("the setting " + key + " is \"" + text(key) + "\"; it must be " + wanted);
    }
}
