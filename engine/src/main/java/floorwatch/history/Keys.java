package floorwatch.history;

/** A 64-bit hash, to be kept in place of a name that is only ever compared. Checkpoints hold them, so it must not change. */
public final class Keys {
    private static final long FNV_BASIS = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;

    private Keys() {}

    public static long of(String name) {
        long hash = FNV_BASIS;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }
}
