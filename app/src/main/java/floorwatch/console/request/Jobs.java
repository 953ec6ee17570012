package floorwatch.console.request;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.jspecify.annotations.Nullable;

/** Work that may outlast a request. It runs on threads of its own, and is asked after by its id. Any thread may call it. */
public final class Jobs<T> implements AutoCloseable {
    private static final int MOST_UNFINISHED = 8;

    /** How far the work has got, or else its result. */
    public record State<T>(
            boolean done,
            @Nullable Long progress,
            @JsonUnwrapped @Nullable T result) {
        public static <T> State<T> of(T result) {
            return new State<>(true, null, result);
        }

        public static <T> State<T> at(long progress) {
            return new State<>(false, progress, null);
        }
    }

    private record Job<T>(Future<T> result, LongSupplier progress) {}

    private final Map<String, Job<T>> jobs = new LinkedHashMap<>();
    private final ExecutorService threads;
    private final int kept;

    /** Keeps the results of the last few. */
    public Jobs(String name, int atOnce, int kept) {
        this.kept = kept;
        threads = Executors.newFixedThreadPool(atOnce, daemons(name));
    }

    public static ThreadFactory daemons(String name) {
        return BasicThreadFactory.builder()
                .namingPattern("floorwatch-" + name)
                .daemon(true)
                .build();
    }

    /** Starts the work unless it is under way, and waits as {@link #await} does. A result is given only once, so it is never stale for long. */
    public State<T> run(String id, Supplier<T> work, LongSupplier progress, Duration wait) {
        Job<T> job;
        synchronized (this) {
            start(id, work, progress);
            job = find(id);
        }
        try {
            return await(job.result, job.progress, wait);
        } finally {
            synchronized (this) {
                if (job.result.isDone()) {
                    jobs.remove(id, job);
                }
            }
        }
    }

    /** Does nothing if there is already a job with this id. The progress says how far the work has got. */
    public synchronized void start(String id, Supplier<T> work, LongSupplier progress) {
        if (jobs.containsKey(id)) {
            return;
        }
        List<String> finished = jobs.entrySet().stream()
                .filter(job -> job.getValue().result.isDone())
                .map(Map.Entry::getKey)
                .toList();
        if (jobs.size() - finished.size() >= MOST_UNFINISHED) {
            throw new Refusal(429, "too much is being worked out already; try again in a moment");
        }
        finished.stream().limit(Math.max(0, finished.size() - kept)).forEach(jobs::remove);
        jobs.put(id, new Job<>(threads.submit(work::get), progress));
    }

    /** The result, or the progress if the wait runs out. Throws what the work threw. */
    public State<T> await(String id, Duration wait) {
        Job<T> job = find(id);
        return await(job.result, job.progress, wait);
    }

    /** The same, for work that is run elsewhere. */
    public static <T> State<T> await(Future<T> result, LongSupplier progress, Duration wait) {
        try {
            return State.of(result.get(wait.toMillis(), TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
            return State.at(progress.getAsLong());
        } catch (CancellationException e) {
            throw Refusal.missing("it has been cancelled");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(503, "the service is stopping");
        }
    }

    /** Stops the job if it is running. */
    public synchronized void forget(String id) {
        Job<T> job = jobs.remove(id);
        if (job != null) {
            job.result.cancel(true);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private synchronized Job<T> find(String id) {
        Job<T> job = jobs.get(id);
        if (job == null) {
            throw Refusal.missing("this instance has no job " + id + "; start it again");
        }
        return job;
    }
}
