package floorwatch.kafka.service;

import floorwatch.lifecycle.Pauses;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.streams.KafkaStreams;

/**
 * What an instance's engine tasks share. They recover on a thread of its own while Streams is paused, so that it goes on polling
 * and no transaction is open meanwhile.
 */
final class EngineTasks implements AutoCloseable {
    private static final Duration LONGEST_SAVING = Duration.ofSeconds(10);

    private final ExecutorService recoverer = thread("floorwatch-recovery");
    private final ExecutorService writer = thread("floorwatch-checkpoints");
    private final Set<EngineProcessor> running = ConcurrentHashMap.newKeySet();
    private final Supplier<KafkaStreams> streams;
    private int recovering;
    private volatile long resumedAt = System.nanoTime();
    private volatile boolean stopping;

    EngineTasks(Supplier<KafkaStreams> streams) {
        this.streams = streams;
    }

    <T> CompletableFuture<T> start(EngineProcessor task, Supplier<T> recovery) {
        CompletableFuture<T> recovered = new CompletableFuture<>();
        count(1);
        running.add(task);
        recoverer.execute(() -> {
            try {
                recovered.complete(recovery.get());
            } catch (RuntimeException | Error e) {
                recovered.completeExceptionally(e);
            } finally {
                count(-1);
            }
        });
        return recovered;
    }

    CompletableFuture<byte[]> write(Player.Saving saving) {
        return CompletableFuture.supplyAsync(saving::bytes, writer);
    }

    void ended(EngineProcessor task) {
        running.remove(task);
    }

    boolean haveRecovered() {
        return running.stream().allMatch(EngineProcessor::hasRecovered);
    }

    /** For how many nanoseconds a task that should be running has had no turn. */
    synchronized long idleFor(long now) {
        return recovering > 0
                ? 0
                : Math.min(
                        now - resumedAt,
                        running.stream()
                                .mapToLong(task -> now - task.turnAt())
                                .max()
                                .orElse(0));
    }

    Stream<String> inHand() {
        return running.stream().flatMap(task -> task.inHand().stream()).sorted();
    }

    boolean areStopping() {
        return stopping;
    }

    /** Has every task write a checkpoint. */
    void stop() {
        stopping = true;
    }

    /** Waits a while for them. */
    void awaitSaved() {
        for (long began = System.nanoTime();
                streams.get().state() == KafkaStreams.State.RUNNING
                        && haveRecovered()
                        && !running.stream().allMatch(EngineProcessor::isSaved)
                        && System.nanoTime() - began < LONGEST_SAVING.toNanos(); ) {
            Pauses.pause(Duration.ofMillis(10));
        }
    }

    @Override
    public void close() {
        recoverer.shutdownNow();
        writer.shutdown();
    }

    private static ExecutorService thread(String name) {
        return Executors.newSingleThreadExecutor(work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    private synchronized void count(int more) {
        recovering += more;
        if (recovering > 0) {
            streams.get().pause();
        } else {
            resumedAt = System.nanoTime();
            streams.get().resume();
        }
    }
}
