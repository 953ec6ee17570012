package floorwatch.checkpoint;

import floorwatch.event.Fields;
import floorwatch.state.RecentExecutions;
import floorwatch.state.Root;
import floorwatch.state.SeenNumbers;
import floorwatch.state.SequenceNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The trees of what a root has seen of its feeds, both ways: sequence numbers and executions. */
final class FeedNodes {
    private FeedNodes() {}

    static List<Object> write(Root root) {
        List<Object> feeds = new ArrayList<>();
        root.feeds()
                .forEach((source, numbers) -> feeds.add(new Fields()
                        .with("source", source)
                        .with("latest", numbers.latest())
                        .with("refused", numbers.refused().isEmpty() ? null : List.copyOf(numbers.refused()))
                        .with(
                                "numberings",
                                numbers.numberings().stream()
                                        .map(FeedNodes::numbering)
                                        .toList())));
        return feeds;
    }

    static void read(Node tree, Root root) {
        for (Node feed : tree.nodes("sources")) {
            SequenceNumbers numbers = root.feed(feed.text("source"));
            feed.nodes("numberings").forEach(one -> add(numbers, one.whole("after"), one.list("runs", Long.class)));
            numbers.reach(feed.whole("latest"));
            feed.list("refused", Long.class).forEach(numbers::refuse);
        }
    }

    static Object write(RecentExecutions executions) {
        return new Fields()
                .with("since", executions.since())
                .with("latest", (Trees.Later) executions.latest().copy()::get)
                .with("earlier", (Trees.Later) executions.earlier().copy()::get);
    }

    static void read(Node executed, RecentExecutions executions) {
        executions.since(executed.whole("since"));
        executions.latest().addAll(executed.get("latest", byte[].class));
        executions.earlier().addAll(executed.get("earlier", byte[].class));
    }

    private static Object numbering(SequenceNumbers.Numbering one) {
        return new Fields()
                .with("after", one.after())
                .with(
                        "runs",
                        one.seen().runs().entrySet().stream()
                                .flatMap(run -> Stream.of(run.getKey(), run.getValue()))
                                .toList());
    }

    private static void add(SequenceNumbers numbers, long after, List<Long> runs) {
        SeenNumbers seen = new SeenNumbers();
        for (int i = 0; i < runs.size(); i += 2) {
            seen.restore(runs.get(i), runs.get(i + 1));
        }
        numbers.numberings().addLast(new SequenceNumbers.Numbering(after, seen));
    }
}
