package floorwatch.console.imports;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.console.access.User;
import floorwatch.console.request.Description;
import floorwatch.console.request.Jobs;
import floorwatch.console.request.Need;
import floorwatch.console.request.Refusal;
import floorwatch.console.request.Request;
import floorwatch.console.request.Route;
import floorwatch.formats.Format;
import floorwatch.formats.blotter.Mapping;
import floorwatch.kafka.client.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Takes users' files, shows how they would be read, and publishes them one at a time. Any thread may call it. */
public final class Imports implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int MOST_WAITING = 8;
    private static final int MOST_RESULTS_KEPT = 64;
    private static final int MOST_LISTED = 50;

    /** Sizes are in bytes. */
    public record Overview(
            long largestFile,
            long largestUnpacked,
            List<Format> formats,
            Collection<String> fields,
            Map<String, ? extends Collection<String>> meanings,
            List<ImportRecord> imports) {}

    /** A file that is being sent. */
    public record Sent(
            @Description("The file's name, which may tell its format, date or symbol")
            String name) {}

    /** A file that is held. */
    public record Held(String id, String name, long size) {}

    /** Which upload to import. */
    public record Start(
            String upload,

            @Description("Go ahead though an earlier import of this content never finished")
            boolean again) {}

    /** A mapping to be saved. */
    public record Save(
            @Request.Text(longest = 80) String name,
            @Nullable String mapping,
            @Description("The header that it is for") List<String> columns) {}

    /** How an import ended. */
    public record Result(
            @Description("Why it failed") @Nullable String problem,
            @JsonUnwrapped ImportTally.@Nullable Totals totals,

            @Description("The import that made this one add nothing") @Nullable
            ImportRecord earlier) {
        static Result failed(String problem) {
            return new Result(problem, null, null);
        }
    }

    private final Cluster cluster;
    private final Uploads uploads;
    private final ImportLog log;
    private final List<ImportRun> runs = new ArrayList<>();

    /** A blotter is sorted in memory, so only one is previewed at a time. */
    private final Lock previewing = new ReentrantLock(true);

    private final ScheduledExecutorService worker = Executors.newSingleThreadScheduledExecutor(Jobs.daemons("imports"));

    /** The folder is its own. */
    public Imports(Cluster cluster, Path folder) {
        this.cluster = cluster;
        this.uploads = new Uploads(folder, InstantSource.system());
        this.log = new ImportLog(cluster);
        var unused = worker.scheduleWithFixedDelay(uploads::removeStale, 1, 1, TimeUnit.MINUTES);
    }

    @Route(at = "GET /api/imports", needs = Need.IMPORTER)
    @Description("The limits in bytes, what a mapping can say, and the last 50 files imported")
    public Overview overview() {
        log.catchUp();
        return new Overview(
                UploadLimits.LARGEST_FILE,
                UploadLimits.LARGEST_UNPACKED,
                List.of(Format.values()),
                Mapping.fields(),
                new TreeMap<>(Mapping.meanings()),
                log.imports(MOST_LISTED));
    }

    @Route(at = "POST /api/uploads", needs = Need.IMPORTER)
    @Description(
            "Send a file, which is held for its sender until it is imported or idle for an hour. Too large is 413.")
    public Held upload(User user, Sent sent, Request.Bytes body) throws IOException {
        Upload upload = uploads.receive(user.name(), sent.name, body.stream(), body.declared());
        return new Held(upload.id(), upload.name(), upload.size());
    }

    @Route(at = "DELETE /api/uploads/{id}", needs = Need.IMPORTER)
    @Description("Remove an upload")
    public void discard(User user, String id) {
        Uploads.delete(uploads.take(user.name(), id).file());
    }

    /** A file that cannot be read is no refusal: the answer has the {@code problem}, and the columns to mend it with. */
    @Route(at = "POST /api/uploads/{id}/preview", needs = Need.IMPORTER)
    @Description("Read an upload without publishing it")
    public Preview preview(User user, String id, ReadingOptions options) {
        Upload upload = uploads.get(user.name(), id);
        log.catchUp();
        previewing.lock();
        try {
            return Preview.of(upload, options, log);
        } finally {
            previewing.unlock();
        }
    }

    @Route(at = "POST /api/imports", needs = Need.IMPORTER, under = "id")
    @Description("Start to import an upload, which is used up whatever comes of it")
    public synchronized String start(User user, Start start, ReadingOptions options) {
        if (runs.stream().filter(run -> !run.isDone()).count() >= MOST_WAITING) {
            throw new Refusal(429, MOST_WAITING + " imports are waiting already; try again when one is done");
        }
        ImportRun run = new ImportRun(cluster, log, uploads.take(user.name(), start.upload), options, start.again);
        if (runs.size() >= MOST_RESULTS_KEPT) {
            runs.remove(0);
        }
        runs.add(run);
        worker.execute(run);
        return run.upload.id();
    }

    @Route(at = "GET /api/imports/{id}", needs = Need.IMPORTER)
    @Description("Your import's result, or its `progress` in percent. The answer waits half a second for its end.")
    public Jobs.State<Result> state(User user, String id) {
        return run(user.name(), id).state();
    }

    @Route(at = "GET /api/mappings", needs = Need.IMPORTER, under = "mappings")
    @Description("The latest version of each saved mapping, by name")
    public List<SavedMapping> mappings() {
        log.catchUp();
        return log.mappings();
    }

    @Route(at = "POST /api/mappings", needs = Need.IMPORTER)
    @Description("Save a mapping, or a new version of one")
    public SavedMapping save(User user, Save save) {
        String mapping = new ReadingOptions(save.mapping, null).mappingText();
        if (mapping.isBlank()) {
            throw Refusal.bad("the mapping is empty, so there is nothing to save");
        }
        if (save.columns.isEmpty()) {
            throw Refusal.bad("columns is missing; give the header that the mapping is for");
        }
        return log.save(new SavedMapping.Edition(save.name, mapping, save.columns, user.name(), Instant.now()));
    }

    /** An import that is under way is left unfinished. */
    @Override
    public void close() {
        synchronized (this) {
            runs.forEach(ImportRun::stop);
            worker.shutdown();
        }
        try {
            var unused = worker.awaitTermination(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        log.close();
        uploads.close();
    }

    private synchronized ImportRun run(String user, String id) {
        return runs.stream()
                .filter(run -> run.upload.id().equals(id) && run.upload.owner().equals(user))
                .findFirst()
                .orElseThrow(() -> Refusal.missing("this instance knows no such import of yours"));
    }
}
