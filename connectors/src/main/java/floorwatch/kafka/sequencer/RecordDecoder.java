package floorwatch.kafka.sequencer;

import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.formats.record.FieldMapping;
import floorwatch.formats.record.MappingFile;
import floorwatch.formats.record.MendedLetter;
import floorwatch.formats.record.Registry;
import floorwatch.formats.record.ValueReader;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.Topic;
import floorwatch.lifecycle.CannotStartException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.NetworkException;
import org.jspecify.annotations.Nullable;

/** Reads the values of input records, as the settings say. Any thread may use it. */
public final class RecordDecoder {

    private final Cluster cluster;
    private final ValueReader reader;

    private RecordDecoder(Cluster cluster) {
        this.cluster = cluster;
        this.reader = new ValueReader(mappings(cluster), registry(cluster.settings()));
    }

    /** Throws {@link CannotStartException} if the settings cannot work. It asks nothing of the broker or the registry. */
    public static RecordDecoder of(Cluster cluster) {
        return new RecordDecoder(cluster);
    }

    /** Throws {@link BadEventException}, or while the registry is away a {@link CannotStartException} that may pass. */
    Event decode(String topic, byte[] value) {
        try {
            return reader.read(topic, value);
        } catch (Registry.UnavailableException e) {
            String message = String.valueOf(e.getMessage());
            throw new CannotStartException(message, new NetworkException(message));
        }
    }

    /** Reads a dead letter's record as the service would on the topic that it came from, and throws as that does. */
    public Event decode(MendedLetter letter) {
        String topic = letter.topic();
        if (topic != null && !cluster.inputs().contains(topic)) {
            throw new BadEventException(
                    "it came from " + topic + ", which is not in topic.inputs; give the settings that the service has");
        }
        return decode(topic == null ? cluster.name(Topic.ORDERS) : topic, letter.value());
    }

    private static Map<String, FieldMapping> mappings(Cluster cluster) {
        String file = cluster.settings().text("input.mapping");
        if (file.isEmpty()) {
            return Map.of();
        }
        List<String> own = List.of(cluster.name(Topic.ORDERS), cluster.name(Topic.EXECUTIONS));
        List<String> topics =
                cluster.inputs().stream().filter(topic -> !own.contains(topic)).toList();
        if (topics.isEmpty()) {
            throw new CannotStartException(
                    "the setting input.mapping holds only for a firm's topics in topic.inputs, and that names none");
        }
        return MappingFile.read(Path.of(file), topics);
    }

    private static @Nullable Registry registry(Settings settings) {
        String urls = settings.text("registry.url");
        String user = settings.text("registry.user");
        if (!user.isEmpty() && (urls.isEmpty() || user.indexOf(':') < 1)) {
            throw new CannotStartException(
                    "the setting registry.user " + (urls.isEmpty() ? "needs registry.url" : "must be user:password"));
        }
        return urls.isEmpty()
                ? null
                : new Registry(
                        Stream.of(urls.split("[,\\s]+", -1))
                                .map(RecordDecoder::address)
                                .toList(),
                        user,
                        settings.duration("connect.timeout"));
    }

    /** A wrong address is not repeated, since it may hold a password. */
    private static URI address(String url) {
        String problem = "the setting registry.url must be an address such as https://registry.example.com:8081";
        if (url.contains("@")) {
            throw new CannotStartException(problem + "; a user and password go in registry.user");
        }
        try {
            URI address = new URI(url.replaceFirst("/+$", ""));
            if (url.matches("(?i)https?://[^/?#:][^?#]*") && address.getPort() <= 0xFFFF) {
                return address;
            }
        } catch (URISyntaxException e) {
            throw new CannotStartException(problem + " (" + e.getReason() + ")");
        }
        throw new CannotStartException(problem);
    }
}
