package floorwatch.kafka.journal;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A partition's checkpoint: the engine's and an earlier release's FIX order chains, each after its length, and then the shadow's if there is one. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record PlayerState(byte[] engine, byte[] chains, byte[] shadow) {
    public static PlayerState of(byte[] saved) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved));
        return new PlayerState(in.readNBytes(in.readInt()), in.readNBytes(in.readInt()), in.readAllBytes());
    }

    public byte[] bytes() {
        return ByteBuffer.allocate(2 * Integer.BYTES + engine.length + chains.length + shadow.length)
                .putInt(engine.length)
                .put(engine)
                .putInt(chains.length)
                .put(chains)
                .put(shadow)
                .array();
    }
}
