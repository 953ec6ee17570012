package floorwatch.replay;

import floorwatch.checkpoint.TraderCheckpoint;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Times;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Subscriber;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalRecord;
import floorwatch.kafka.journal.RestartPoints;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.service.JournalPlayer;
import floorwatch.output.Output;
import floorwatch.provision.RuleBundle;
import floorwatch.trader.TraderStage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/** Plays a service's journal again, each part under the rules that held then. Its partitions go side by side, since the trader stage needs them all. */
public record JournalReplay(Cluster cluster, Function<RuleBundle, RuleSet> compiler, Consumer<String> notes) {
    /** Starts at the nearest restart points before a moment. */
    public void run(Instant first, Consumer<Output> sink) {
        List<TopicPartition> partitions = cluster.topics().partitions(Topic.JOURNAL);
        List<RestartPoints.Start> starts = partitions.stream()
                .map(partition -> RestartPoints.before(cluster, partition, first))
                .toList();
        boolean whole = starts.stream().allMatch(start -> start.state() == null);
        if (!whole) {
            notes.accept("A restart point does not hold the trader stage, so that stage's alerts are left out.");
        }
        List<Skip> skips = Skip.allOf(cluster);
        List<JournalPlayer> players = new ArrayList<>();
        try (Subscriber entries = new Subscriber(cluster, partitions);
                TraderStage traders = new TraderStage(
                        partitions.size(), compiler, TraderCheckpoint::copy, (output, origin) -> sink.accept(output))) {
            for (TopicPartition partition : partitions) {
                RestartPoints.Start start = starts.get(partition.partition());
                if (start.isAfter(first)) {
                    notes.accept(partition + " has lost its older entries, so it is played from "
                            + Times.instant(start.time()) + ".");
                }
                players.add(new JournalPlayer(
                        compiler, skips, partition, new Relay(partition.partition(), sink, traders, whole)));
                Optional.ofNullable(start.state()).ifPresent(players.get(partition.partition())::restore);
                entries.seek(partition, start.next());
            }
            AtomicBoolean told = new AtomicBoolean();
            entries.readToEnd(record -> {
                if (!told.get() && JournalRecord.isOfEarlierRelease(record.headers())) {
                    told.set(true);
                    notes.accept(
                            "An earlier release wrote part of this journal. Today's engine plays it, so its outputs and their ids may differ from those that were published.");
                }
                players.get(record.partition()).play(JournalRecord.of(record));
            });
        } finally {
            players.forEach(JournalPlayer::close);
        }
    }

    private record Relay(int source, Consumer<Output> sink, TraderStage traders, boolean hearsTraders)
            implements JournalPlayer.Sink {
        @Override
        public void give(Output output) {
            sink.accept(output);
        }

        @Override
        public void tell(TraderStage.Sent sent) {
            traders.take(sent);
        }

        @Override
        public void watermark(long before) {
            traders.watermark(source, before);
        }
    }
}
