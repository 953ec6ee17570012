package floorwatch.drools.session;

import floorwatch.drools.compile.Faults;
import floorwatch.guard.Meter;
import floorwatch.state.World;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows facts to one rule alone, with one root's memos and without firing it, to learn whether its conditions fail. */
final class Trial implements Faults.Watcher {
    private @Nullable Throwable failure;

    private Trial() {}

    /** Null if none fails. */
    static @Nullable Throwable failureOf(Networks alone, World world, Showing showing, List<?> facts) {
        Trial trial = new Trial();
        Meter.apart(() -> Faults.watching(trial, () -> {
            // The sieve tries only what Drools would, so a failure there needs no session.
            boolean mayFire = facts.stream().anyMatch(fact -> alone.sieve().mayFire(showing.scope(), fact));
            if (trial.failure == null && (mayFire || showing.memo() != null)) {
                trial.show(alone, world, showing, facts);
            }
        }));
        return trial.failure;
    }

    @Override
    public void conditionFailed(Class<?> condition, Throwable thrown) {
        failure = failure != null ? failure : thrown;
    }

    @Override
    public void consequenceFailed(Throwable thrown) {
        throw new IllegalStateException("no rule fires in a trial", thrown);
    }

    private void show(Networks alone, World world, Showing showing, List<?> facts) {
        Session session = new Session(alone, world, () -> {});
        try {
            session.load(showing.earlierMemos()
                    .filter(memo -> alone.sieve().reads(memo.subject().kind())));
            // What fails on a memo by itself was told of when the memo was made.
            failure = null;
            session.show(facts, showing.memo(), match -> false);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError thrown) {
            failure = thrown;
        } finally {
            session.dispose();
        }
    }
}
