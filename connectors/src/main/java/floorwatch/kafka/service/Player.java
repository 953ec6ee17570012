package floorwatch.kafka.service;

import floorwatch.formats.json.JsonWriter;
import floorwatch.kafka.client.Publisher;
import floorwatch.kafka.client.Topic;
import floorwatch.kafka.journal.JournalPlace;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.output.Output;
import floorwatch.state.World;
import floorwatch.trader.TraderStage;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** Plays one partition of a stage's input. The same records always give the same outputs, so it can be made again from a checkpoint and the records since. */
interface Player extends AutoCloseable {
    /** Where a player's records go. While it is being brought up to date, nowhere. */
    interface Outlet {
        boolean isLive();

        /** Outputs must be sent only while it is live. */
        void send(Topic topic, byte @Nullable [] key, byte[] value, @Nullable Headers headers);

        /** Whether that partition of the activity topic is still without the input. Only a mended folder may have it. */
        default boolean lacks(int partition, TraderStage.Sent input) {
            return true;
        }

        default void send(Topic topic, Output output, @Nullable JournalPlace raised) {
            send(
                    topic,
                    Publisher.key(output.heading().underlying()),
                    JsonWriter.output(output),
                    raised == null ? null : raised.of(output).headers());
        }
    }

    /** Throws {@link CannotStartException} if it cannot be read. */
    void restore(byte[] checkpoint);

    /** The number of the entry in hand within its record, if that can be skipped; otherwise negative. Any thread may ask. */
    default int entryInHand() {
        return -1;
    }

    /** Returns how many entries the record held. */
    int play(Headers headers, byte @Nullable [] value, long offset, long millis);

    /** The state between two records. It may be written on any thread, while the player goes on. */
    interface Saving {
        byte[] bytes();

        /** Hears, on the player's thread, that it is worth keeping as long as the input. */
        default void keep(byte[] bytes, long next) {}
    }

    /** Null while there is nothing to save. */
    @Nullable
    Saving save();

    /** As {@link World#nextDue}, for all that the player runs. */
    long nextDue();

    /** What is counted for the coverage topic. */
    StageTally tally();

    @Override
    void close();
}
