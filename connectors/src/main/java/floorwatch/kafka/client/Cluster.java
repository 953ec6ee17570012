package floorwatch.kafka.client;

import floorwatch.lifecycle.CannotStartException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster and Floorwatch's names on it. Makes every client, so that all get the user's settings. */
public final class Cluster {
    /** What the topics made here, and the producers, allow a record to be. */
    public static final int LARGEST_MESSAGE = 8 << 20;

    /** A transaction that follows another closely is often told to try again, so the first retry comes soon. */
    public static final Map<String, Object> PRODUCER_TUNING = Map.of(
            "linger.ms",
            5,
            "batch.size",
            1 << 17,
            "compression.type",
            "lz4",
            "max.request.size",
            LARGEST_MESSAGE,
            "retry.backoff.ms",
            5);

    /** For a producer that commits often. A commit sends all that waits and nobody can read a record sooner, so until then small batches only cost. */
    public static final Map<String, Object> TRANSACTION_TUNING = Map.of("linger.ms", 200);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** Something to ask of the cluster. */
    public interface Question<T> {
        T ask(Admin admin) throws ExecutionException, InterruptedException;
    }

    private final String bootstrap;
    private final Settings settings;
    private final String prefix;
    private final @Nullable OwnerKey given;

    /** It is kept, since a client may be made while the broker is away. */
    private volatile @Nullable OwnerKey found;

    /** If this user's embedded broker is at that address, its clients sign in as the owner. */
    public Cluster(String bootstrap, Settings settings) {
        this(bootstrap, settings, null);
    }

    Cluster(String bootstrap, Settings settings, @Nullable OwnerKey key) {
        this.given = key;
        this.bootstrap = bootstrap;
        this.settings = settings;
        this.prefix = settings.prefix();
    }

    public String bootstrap() {
        return bootstrap;
    }

    public Settings settings() {
        return settings;
    }

    public String name(Topic topic) {
        return name(topic.suffix());
    }

    /** The topics that the service reads: Floorwatch's own two, where {@code feed} writes, and then those of {@code topic.inputs}. */
    public List<String> inputs() {
        return Stream.concat(
                        Stream.of(name(Topic.ORDERS), name(Topic.EXECUTIONS)),
                        Stream.of(settings.text("topic.inputs").split("[,\\s]+", -1)))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** A name for a topic, a group or a transactional id. All start with the prefix, so one ACL covers them. */
    public String name(String suffix) {
        return prefix + "." + suffix;
    }

    /** The topic of a stage's checkpoints, as Streams names it. */
    public String changelog(String stage) {
        return name(stage + "-checkpoints-changelog");
    }

    /** The user's settings over the tuning, and over both what correctness needs. */
    public Map<String, Object> config(Map<String, ?> tuning, Map<String, ?> fixed) {
        Map<String, Object> config = new HashMap<>(tuning);
        config.putAll(settings.client());
        config.keySet()
                .removeAll(List.of(
                        "group.id",
                        "transactional.id",
                        "key.serializer",
                        "value.serializer",
                        "key.deserializer",
                        "value.deserializer"));
        config.putAll(fixed);
        config.put("bootstrap.servers", bootstrap);
        OwnerKey key = given != null ? given : OwnerKey.find(bootstrap).orElse(found);
        if (key != null) {
            found = key;
            config.putAll(key.settings());
        }
        return config;
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> fixed) {
        return producer(Map.of(), fixed);
    }

    public KafkaProducer<byte[], byte[]> producer(Map<String, ?> tuning, Map<String, ?> fixed) {
        Map<String, Object> all = new HashMap<>(PRODUCER_TUNING);
        all.putAll(tuning);
        Map<String, Object> config = config(all, fixed);
        config.putAll(Map.of("acks", "all", "enable.idempotence", true));
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer that reads only committed records and commits nothing by itself. */
    public KafkaConsumer<byte[], byte[]> consumer(Map<String, ?> tuning, Map<String, ?> fixed) {
        Map<String, Object> all = new HashMap<>(Map.of("max.poll.records", 2000, "fetch.max.wait.ms", 100));
        all.putAll(tuning);
        Map<String, Object> config = config(all, fixed);
        config.putAll(Map.of(
                "isolation.level",
                "read_committed",
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false,
                "auto.offset.reset",
                "none"));
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Returns where the records are once the broker has confirmed them all. Any failure is a {@link CannotStartException} that says what was being done. */
    public List<RecordMetadata> write(String doing, List<ProducerRecord<byte[], byte[]>> records) {
        KafkaProducer<byte[], byte[]> producer = producer(Map.of("max.block.ms", PATIENCE.toMillis()));
        try {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            for (ProducerRecord<byte[], byte[]> record : records) {
                Future<RecordMetadata> one = producer.send(record);
                // A send that fails at once has waited for the topic, and so would each of the others.
                if (one.isDone()) {
                    one.get();
                }
                sent.add(one);
            }
            List<RecordMetadata> places = new ArrayList<>();
            for (Future<RecordMetadata> one : sent) {
                places.add(one.get(PATIENCE.toSeconds(), TimeUnit.SECONDS));
            }
            return places;
        } catch (ExecutionException | KafkaException e) {
            throw explain(doing, e);
        } catch (java.util.concurrent.TimeoutException e) {
            throw new CannotStartException(
                    "the Kafka broker " + bootstrap + " has not confirmed the change; it may yet take effect", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotStartException("interrupted", e);
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    /** Asks the cluster something. Any failure is a {@link CannotStartException} that says what was being done. */
    public <T> T ask(String doing, Question<T> question) {
        try (ClusterAdmin clusterAdmin = new ClusterAdmin(this)) {
            return clusterAdmin.ask(doing, question);
        }
    }

    public Topics topics() {
        return new Topics(this);
    }

    /** One line for a client's failure, with any secret that it quotes taken out. */
    public CannotStartException explain(String doing, Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null
                && !(cause instanceof AuthenticationException)
                && !(cause instanceof TimeoutException)) {
            cause = cause.getCause();
        }
        String why = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        if (cause instanceof TimeoutException) {
            why = "it does not answer; check the address, that it is running, and the security settings";
        } else if (cause instanceof AuthorizationException && !settings.client().containsKey("security.protocol")) {
            why +=
                    " (on an embedded broker this is for the owner of the data folder: run it as that user, or give the folder's client.properties as --config)";
        } else if (Stream.of(cause.getStackTrace())
                .anyMatch(frame -> frame.getClassName().contains("Jaas"))) {
            why = "sasl.jaas.config is missing or not well formed";
        }
        for (Map.Entry<String, String> setting : settings.client().entrySet()) {
            if (setting.getKey().matches(".*(password|secret|jaas|\\.key$).*")
                    && !setting.getValue().isEmpty()) {
                why = why.replace(setting.getValue(), "[hidden]");
            }
        }
        String message = "cannot " + doing + " at the Kafka broker " + bootstrap + ": " + why;
        // Any other cause may quote a secret, and would be logged with it.
        return cause instanceof org.apache.kafka.common.errors.RetriableException
                ? new CannotStartException(message, cause)
                : new CannotStartException(message);
    }

    /** Whether trying again may succeed, as when a broker is away. */
    public static boolean mayPass(Throwable failure) {
        return failure instanceof org.apache.kafka.common.errors.RetriableException
                || (failure.getCause() != null && mayPass(failure.getCause()));
    }
}
