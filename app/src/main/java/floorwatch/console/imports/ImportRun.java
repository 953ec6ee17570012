package floorwatch.console.imports;

import floorwatch.console.coverage.Readings;
import floorwatch.console.request.Jobs;
import floorwatch.console.request.Refusal;
import floorwatch.formats.Inputs;
import floorwatch.formats.source.Item;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.lifecycle.CannotStartException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Publishes one upload, and then removes its file. One thread runs it, and any may ask how it stands. */
final class ImportRun implements Runnable {
    private static final Duration WAIT = Duration.ofMillis(500);

    final Upload upload;

    private final Cluster cluster;
    private final ImportLog log;
    private final ReadingOptions options;
    private final boolean again;
    private final CompletableFuture<Imports.Result> result = new CompletableFuture<>();
    private volatile long percent;
    private volatile boolean stopped;

    /** With {@code again}, an earlier import that never finished does not hold it back. */
    ImportRun(Cluster cluster, ImportLog log, Upload upload, ReadingOptions options, boolean again) {
        this.cluster = cluster;
        this.log = log;
        this.upload = upload;
        this.options = options;
        this.again = again;
    }

    @Override
    public void run() {
        Imports.Result outcome = Imports.Result.failed("the import failed; FLOORWATCH_LOG=error shows why");
        try {
            outcome = importOnce();
        } catch (CannotStartException | Refusal e) {
            outcome = Imports.Result.failed(ReadingOptions.reworded(e.getMessage()));
        } catch (RuntimeException e) {
            org.slf4j.LoggerFactory.getLogger(ImportRun.class).error("an import failed", e);
        } finally {
            Uploads.delete(upload.file());
            result.complete(outcome);
        }
    }

    boolean isDone() {
        return result.isDone();
    }

    /** Waits a moment for the end. */
    Jobs.State<Imports.Result> state() {
        return Jobs.await(result, () -> percent, WAIT);
    }

    void stop() {
        stopped = true;
    }

    private Imports.Result importOnce() {
        requireRunning();
        log.catchUp();
        ImportRecord earlier = log.importOf(upload);
        if (earlier != null && earlier.covers(options)) {
            return new Imports.Result(null, ImportTally.Totals.NOTHING, earlier);
        }
        if (earlier != null && earlier.events() == null && !again) {
            throw Refusal.conflict(earlier.by() + " began to import this file at " + earlier.time()
                    + ", and that has not finished; importing it again repeats the events that were published");
        }
        try (Inputs inputs = upload.open(options);
                Publisher publisher = new Publisher(cluster)) {
            requireRunning();
            ImportRecord record = ImportRecord.starting(upload, options, earlier);
            if (!log.store(record)) {
                throw Refusal.conflict("another instance has just begun to import this file");
            }
            Readings readings = new Readings();
            ImportTally tally = new ImportTally(publisher::publish, publisher::publish);
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                requireRunning();
                readings.count(item);
                if (tally.take(item) && item instanceof Item.Good good) {
                    readings.refused(good);
                }
                percent = Math.min(99, 100 * inputs.bytesRead() / Math.max(1, inputs.size()));
            }
            publisher.confirm();
            log.store(tally.finish(record));
            List<String> remarks = Stream.concat(inputs.remarks().stream(), readings.publish(cluster, inputs).stream())
                    .toList();
            return new Imports.Result(null, tally.totals("published and confirmed", remarks), null);
        }
    }

    private void requireRunning() {
        if (stopped) {
            throw new CannotStartException("the service stopped before the import had finished");
        }
    }
}
