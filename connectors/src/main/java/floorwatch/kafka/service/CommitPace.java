package floorwatch.kafka.service;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Has one task's work committed when its thread's {@link OpenTransaction} is due. */
final class CommitPace {
    /** A thread's tasks share one transaction, and one of them at a time watches it. */
    private static final ThreadLocal<OpenTransaction> OF_THREAD = ThreadLocal.withInitial(OpenTransaction::new);

    private final OpenTransaction transaction = OF_THREAD.get();
    private final ProcessingContext context;
    private @Nullable Cancellable watch;

    CommitPace(ProcessingContext context) {
        this.context = context;
    }

    /** The task has taken a record that was written at this time. */
    void took(long writtenMillis, boolean gaveOutputs) {
        boolean begins = !transaction.isOpen();
        transaction.took(writtenMillis, context.currentSystemTimeMs(), gaveOutputs);
        if (begins) {
            watch = context.schedule(
                    Duration.ofMillis(transaction.betweenLooks()), PunctuationType.WALL_CLOCK_TIME, this::look);
        }
    }

    /** Leaves the next watch to whichever task next takes a record. */
    void stop() {
        if (watch != null) {
            watch.cancel();
            watch = null;
            transaction.end();
        }
    }

    private void look(long now) {
        if (transaction.isDue(now)) {
            stop();
            context.commit();
        }
    }
}
