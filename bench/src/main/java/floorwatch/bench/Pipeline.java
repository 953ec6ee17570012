package floorwatch.bench;

import floorwatch.bundle.ServicePolicy;
import floorwatch.console.Console;
import floorwatch.console.access.Accounts;
import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.sequencer.JournaledSince;
import floorwatch.kafka.sequencer.Sequencer;
import floorwatch.kafka.service.Service;
import floorwatch.lifecycle.Closeables;
import floorwatch.lifecycle.Pauses;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;

/** Two exactly-once hops from the input topics to an output topic, running on topics of their own. */
record Pipeline(Cluster cluster, LongSupplier count, Runnable stop) implements AutoCloseable {
    private static final int TYPE_AT = "{\"type\":\"".length();

    /** The service as it ships, with its console or without. */
    static Pipeline service(Cluster cluster, RuleSet rules, Path folder, boolean withConsole) {
        Closeables open = new Closeables(System.err::println);
        ServicePolicy policy = new ServicePolicy(rules);
        Service service = open.add(new Service(cluster, new Service.Setup(policy, folder, true, System.err::println)));
        if (withConsole) {
            Accounts accounts = open.add(new Accounts(cluster, InstantSource.system()));
            open.add(
                    new Console(cluster, folder.resolve(cluster.name("console")), accounts, policy, service.metrics()));
        }
        service.start();
        while (!service.isProcessing()) {
            service.check();
            Pauses.pause(Duration.ofMillis(20));
        }
        return new Pipeline(cluster, () -> service.metrics().events(), open::close);
    }

    /** The first hop alone. It counts nothing until it has had records and journaled them all. */
    static Pipeline sequencer(Cluster cluster, RuleSet rules) {
        cluster.topics().ensure(List.of(Topic.values()));
        AtomicLong mostBehind = new AtomicLong();
        CompletableFuture<Long> done = new CompletableFuture<>();
        Sequencer sequencer = new Sequencer(
                cluster, new ServicePolicy(rules), Map.of(), new JournaledSince(), new Sequencer.Listener() {
                    @Override
                    public void notice(String message) {
                        System.err.println(message);
                    }

                    @Override
                    public void failed(Throwable failure) {
                        done.completeExceptionally(failure);
                    }

                    @Override
                    public void behind(long records) {
                        if (mostBehind.accumulateAndGet(records, Math::max) > 0 && records == 0) {
                            done.complete(Long.MAX_VALUE);
                        }
                    }

                    @Override
                    public void refused(long records) {}
                });
        sequencer.start();
        while (!sequencer.isReady() && !done.isDone()) {
            Pauses.pause(Duration.ofMillis(20));
        }
        return new Pipeline(cluster, () -> done.getNow(0L), sequencer::close);
    }

    /**
     * Kafka Streams copying bytes from the input topics to the journal, and from there on, with a thread for each hop. Executions
     * end on the allocations topic and the rest on outcomes, so that a subscriber has as little to read as the service's has.
     */
    static Pipeline copy(Cluster cluster, int commitMillis, Path folder) {
        cluster.topics()
                .ensure(List.of(Topic.ORDERS, Topic.EXECUTIONS, Topic.JOURNAL, Topic.ALLOCATIONS, Topic.OUTCOMES));
        String allocations = cluster.name(Topic.ALLOCATIONS);
        String outcomes = cluster.name(Topic.OUTCOMES);
        LongAdder processed = new LongAdder();
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(List.of(cluster.name(Topic.ORDERS), cluster.name(Topic.EXECUTIONS)))
                .to(cluster.name(Topic.JOURNAL));
        builder.<byte[], byte[]>stream(cluster.name(Topic.JOURNAL)).to((key, value, context) -> {
            processed.increment();
            return value[TYPE_AT] == 'e' ? allocations : outcomes;
        });
        Map<String, Object> tuning = new HashMap<>(Cluster.PRODUCER_TUNING);
        tuning.putAll(Map.of(
                "commit.interval.ms",
                commitMillis,
                "poll.ms",
                10,
                "max.poll.records",
                2000,
                "max.task.idle.ms",
                -1,
                "num.stream.threads",
                2,
                "state.dir",
                folder.toString()));
        KafkaStreams streams = new KafkaStreams(
                builder.build(),
                new StreamsConfig(cluster.config(
                        tuning,
                        Map.of(
                                "application.id",
                                cluster.name("copy"),
                                "processing.guarantee",
                                StreamsConfig.EXACTLY_ONCE_V2,
                                "default.key.serde",
                                Serdes.ByteArraySerde.class,
                                "default.value.serde",
                                Serdes.ByteArraySerde.class))));
        streams.start();
        while (streams.state() != KafkaStreams.State.RUNNING) {
            Pauses.pause(Duration.ofMillis(20));
        }
        return new Pipeline(cluster, processed::sum, streams::close);
    }

    /** How many records have come through the second hop. */
    long processed() {
        return count.getAsLong();
    }

    @Override
    public void close() {
        stop.run();
    }
}
