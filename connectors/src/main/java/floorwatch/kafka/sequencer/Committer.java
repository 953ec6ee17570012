package floorwatch.kafka.sequencer;

import floorwatch.kafka.client.Cluster;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Writes whole transactions on a thread of its own, one at a time, so that the next can be put together meanwhile. After one has
 * failed it writes no other. Making one fences every earlier one. One thread may call it.
 */
final class Committer implements AutoCloseable {
    private static final int TRANSACTION_TIMEOUT_MS = 20_000;
    private static final Duration LONGEST_CLOSING = Duration.ofSeconds(2);

    private final KafkaProducer<byte[], byte[]> producer;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> {
        Thread own = new Thread(work, "floorwatch-journal");
        own.setDaemon(true);
        return own;
    });
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

    Committer(Cluster cluster) {
        producer = cluster.producer(
                Cluster.TRANSACTION_TUNING,
                Map.of(
                        "transactional.id",
                        cluster.name("sequencer"),
                        "transaction.timeout.ms",
                        TRANSACTION_TIMEOUT_MS));
        try {
            producer.initTransactions();
        } catch (KafkaException e) {
            close();
            throw e;
        }
    }

    /** Waits for the transaction before, and throws if that has failed. The list must not be changed afterwards. */
    void begin(
            List<ProducerRecord<byte[], byte[]>> records,
            Map<TopicPartition, OffsetAndMetadata> offsets,
            ConsumerGroupMetadata group,
            Runnable afterwards) {
        await();
        last = CompletableFuture.runAsync(() -> write(records, offsets, group), thread)
                .thenRun(afterwards);
    }

    /** Returns when all that was begun has been committed, or throws what kept it from that. */
    void await() {
        try {
            last.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new KafkaException(e);
        }
    }

    /** An open transaction holds up the journal's readers until the next writer aborts it, so one that is under way is given time to end. */
    @Override
    public void close() {
        thread.shutdown();
        try {
            thread.awaitTermination(LONGEST_CLOSING.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            thread.shutdownNow();
            producer.close(Duration.ZERO);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failed send fails the commit
    private void write(
            List<ProducerRecord<byte[], byte[]>> records,
            Map<TopicPartition, OffsetAndMetadata> offsets,
            ConsumerGroupMetadata group) {
        producer.beginTransaction();
        for (ProducerRecord<byte[], byte[]> record : records) {
            producer.send(record);
        }
        if (!offsets.isEmpty()) {
            producer.sendOffsetsToTransaction(offsets, group);
        }
        producer.commitTransaction();
    }
}
