package floorwatch.kafka.sequencer;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;

/** How many events the sequencer has journaled, and the last from each feed. It is part of the sequencer's state. */
public record FeedStatus(long events, @JsonProperty("heard") List<Last> feeds) {
    public static final FeedStatus NOTHING = new FeedStatus(0, List.of());

    /**
     * A feed's last event.
     *
     * @param feed the event's source, or else its market
     * @param sentMillis when the event reached its input topic
     */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"feed", "type", "time", "sentMillis"})
    public record Last(String feed, String type, String time, long sentMillis) {}

    /** Reads it from the record of the sequencer's state. */
    public static FeedStatus in(byte[] state) {
        return SequencerState.parse(state).feedStatus();
    }
}
