package floorwatch.service;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.RuleSet;
import floorwatch.json.JsonWriter;
import floorwatch.kafka.Cluster;
import floorwatch.kafka.Publisher;
import floorwatch.kafka.Subscriber;
import floorwatch.kafka.Topic;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Runs the engine over one journal partition. An aborted transaction does not roll back memory, so whenever the task
 * starts, the engine is made anew and brought up to the first record with its outputs muted.
 */
final class EngineProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private final Cluster cluster;
    private final Function<RuleBundle, RuleSet> compiler;
    private @Nullable ProcessorContext<byte[], byte[]> context;
    private @Nullable JournalPlayer player;
    private boolean muted;
    private long next;

    EngineProcessor(Cluster cluster, Function<RuleBundle, RuleSet> compiler) {
        this.cluster = cluster;
        this.compiler = compiler;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> taskContext) {
        close();
        context = taskContext;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata place = requireNonNull(context).recordMetadata().orElseThrow();
        if (player == null || place.offset() < next) {
            close();
            player = recover(new TopicPartition(place.topic(), place.partition()), place.offset());
        }
        next = place.offset() + 1;
        player.play(record.headers(), record.value(), place.offset(), record.timestamp());
    }

    @Override
    public void close() {
        if (player != null) {
            player.close();
            player = null;
        }
    }

    private JournalPlayer recover(TopicPartition partition, long upTo) {
        JournalPlayer fresh = new JournalPlayer(compiler, partition, this::forward);
        if (upTo > 0) {
            muted = true;
            try (Subscriber journal = new Subscriber(cluster, List.of(partition))) {
                journal.readUpTo(
                        Map.of(partition, upTo),
                        record -> fresh.play(record.headers(), record.value(), record.offset(), record.timestamp()));
            }
        }
        muted = false;
        return fresh;
    }

    @SuppressWarnings("NullAway") // an output with no root has no key
    private void forward(Output output) {
        if (!muted) {
            context.forward(
                    new Record<>(
                            Publisher.key(output.heading().underlying()),
                            JsonWriter.output(output),
                            System.currentTimeMillis()),
                    Topic.of(output).suffix());
        }
    }
}
