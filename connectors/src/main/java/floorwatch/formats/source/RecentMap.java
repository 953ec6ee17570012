package floorwatch.formats.source;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets the key that was put in longest ago once it holds too many. */
public final class RecentMap<K, V> extends LinkedHashMap<K, V> {
    private static final long serialVersionUID = 1L;

    private final int most;
    public boolean hasForgotten;

    public RecentMap(int most) {
        this.most = most;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        hasForgotten |= size() > most;
        return size() > most;
    }
}
