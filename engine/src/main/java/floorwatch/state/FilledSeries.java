package floorwatch.state;

import floorwatch.history.Grouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The series of a root in which each owner has lately had a fill. It follows from their histories, and so is in no checkpoint. */
public final class FilledSeries {
    private final Map<String, List<Series>> byOwner = new HashMap<>(2);

    /** Most roots trade in one series. While only one has had fills it stands for every owner, and none is listed. */
    private @Nullable Series only;

    public void add(String owner, Series series) {
        if (only == null ? byOwner.isEmpty() : only.equals(series)) {
            only = series;
            return;
        }
        Series first = only;
        if (first != null) {
            only = null;
            first.traders()
                    .all()
                    .getOrDefault(Grouping.OWNER, Map.of())
                    .keySet()
                    .forEach(earlier -> list(earlier, first));
        }
        list(owner, series);
    }

    /** In no order. Some may have no fill of the owner's. */
    public List<Series> of(@Nullable String owner) {
        return only != null ? List.of(only) : byOwner.getOrDefault(owner, List.of());
    }

    public void forgetOld() {
        only = only == null || only.traders().all().isEmpty() ? null : only;
        byOwner.forEach((owner, own) -> own.removeIf(
                series -> !series.traders().find(Grouping.OWNER, owner).hasTrades()));
        byOwner.values().removeIf(List::isEmpty);
    }

    private void list(String owner, Series series) {
        List<Series> own = byOwner.computeIfAbsent(owner, unused -> new ArrayList<>(1));
        if (!own.contains(series)) {
            own.add(series);
        }
    }
}
