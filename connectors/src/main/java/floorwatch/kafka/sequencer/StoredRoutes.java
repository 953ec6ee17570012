package floorwatch.kafka.sequencer;

import static java.nio.charset.StandardCharsets.UTF_8;

import floorwatch.formats.json.StoredFormat;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.reference.Routes;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What {@link Routes} has learnt, on the sequencer's topic. Each route has a record and a key of its own, since there may be any number.  */
final class StoredRoutes {
    private static final String KEY = "route ";

    private static final StoredFormat<Routes.Route> FORMAT = new StoredFormat<>(Routes.Route.class, 1);

    private StoredRoutes() {}

    static ProducerRecord<byte[], byte[]> record(Cluster cluster, Routes.Route route) {
        return new ProducerRecord<>(
                cluster.name(Topic.SEQUENCER),
                0,
                (KEY + route.by() + " " + route.name()).getBytes(UTF_8),
                FORMAT.write(route));
    }

    static void load(Cluster cluster, Routes routes) {
        try (Subscriber stored = Subscriber.to(cluster, Topic.SEQUENCER)) {
            stored.readToEnd(record -> {
                if (new String(record.key(), UTF_8).startsWith(KEY)) {
                    routes.restore(FORMAT.read(record.value()));
                }
            });
        }
    }
}
