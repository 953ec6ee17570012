package floorwatch.kafka.service;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.ClusterAdmin;
import floorwatch.kafka.client.Marks;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Keeps an embedded broker's data folder whole: has it mended before the service starts, and marked while it runs. Close it after the service. */
public final class FolderKeeper implements AutoCloseable {
    private static final Duration BETWEEN_MARKS = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Consumer<String> notices;
    private final ClusterAdmin clusterAdmin;
    private final Marks marks;
    private final WrittenSince written;
    private final CountDownLatch closing = new CountDownLatch(1);
    private volatile boolean mending;
    private @Nullable Marker marker;
    private @Nullable Thread thread;

    /** Throws {@link CannotStartException}. */
    public FolderKeeper(Cluster cluster, DataFolder folder, Consumer<String> notices) {
        this.cluster = cluster;
        this.notices = notices;
        marks = new Marks(folder);
        clusterAdmin = new ClusterAdmin(cluster);
        try {
            Optional<WrittenSince> found = new Mending(cluster, clusterAdmin, notices).begin(marks);
            mending = found.isPresent();
            written = found.orElseGet(WrittenSince::none);
            if (mending) {
                folder.dropDatabases();
            }
        } catch (RuntimeException e) {
            clusterAdmin.close();
            throw e;
        }
    }

    public WrittenSince written() {
        return written;
    }

    /** The service must be about to start. */
    public void watch(Service service) {
        Marker made = new Marker(cluster, clusterAdmin, marks);
        marker = made;
        if (mending) {
            service.warnWhile(
                    () -> mending,
                    "the data folder is being mended from the journal, so some outputs may be missing for now");
        } else {
            made.mark(false);
        }
        thread = new Thread(() -> run(service, made), "floorwatch-marks");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closing.countDown();
        try (clusterAdmin;
                Marker made = marker) {
            if (thread != null && made != null) {
                thread.join(BETWEEN_MARKS.multipliedBy(5).toMillis());
                if (!mending && !thread.isAlive()) {
                    made.mark(true);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Service service, Marker made) {
        while (!isClosedWithin(BETWEEN_MARKS)) {
            try {
                if (mending && service.isProcessing()) {
                    finishMending();
                    made.look();
                } else if (!mending) {
                    made.mark(false);
                }
            } catch (CannotStartException | KafkaException | CancellationException e) {
                org.slf4j.LoggerFactory.getLogger(FolderKeeper.class).warn("no mark has been made", e);
            }
        }
    }

    private void finishMending() {
        Backlog.awaitCleared(cluster, () -> {
            if (closing.getCount() == 0) {
                throw new CancellationException();
            }
        });
        notices.accept(String.format(
                Locale.ROOT,
                "The data folder is whole. Outputs that were missing and have been made again: %,d",
                written.end()));
        mending = false;
    }

    private boolean isClosedWithin(Duration time) {
        try {
            return closing.await(time.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            return true;
        }
    }
}
