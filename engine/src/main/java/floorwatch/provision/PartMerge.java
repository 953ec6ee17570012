package floorwatch.provision;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A three-way merge of parts: which of those in force go, and which of an author's come. */
final class PartMerge {
    private final Set<Part> now;
    private final Set<Part> after;
    private final Map<String, List<Part>> holders;
    private final Set<Part> dropped = new HashSet<>();
    private final Set<Part> added = new HashSet<>();
    private final List<String> conflicts = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    /** The sets are in their files' order. What is {@code guarded} does not go for being missing from {@code after}. */
    PartMerge(
            Set<Part> now,
            Set<Part> before,
            Set<Part> after,
            Set<Part> guarded,
            Predicate<Part> isShipped,
            Merge.Winner winner) {
        this.now = now;
        this.after = after;
        this.holders = byHold(now);
        List<Part> removed =
                before.stream().filter(part -> !after.contains(part)).toList();
        removed.stream()
                .filter(part -> now.contains(part) && !guarded.contains(part))
                .forEach(dropped::add);
        List<Part> goneAlready =
                removed.stream().filter(part -> !now.contains(part)).toList();
        Map<String, List<Part>> gone = byHold(goneAlready);
        Set<String> claimed = new HashSet<>();
        for (Part part : after) {
            claimed.addAll(part.claims());
            if (now.contains(part)) {
                continue;
            }
            if (!before.contains(part)) {
                add(part, part.claims().stream().anyMatch(gone::containsKey), winner);
            } else if (isShipped.test(part) && rivals(part).isEmpty()) {
                added.add(part);
            } else {
                leftOut.add(part + " was changed or removed after it was last given, and is not put back");
            }
        }
        goneAlready.stream()
                .filter(part -> part.claims().stream().noneMatch(claimed::contains))
                .flatMap(part -> rivals(part).stream())
                .filter(rival -> !before.contains(rival))
                .distinct()
                .forEach(rival -> conflicts.add("someone has since changed " + rival
                        + (winner == Merge.Winner.NEITHER ? ", which this removes" : ", so it is not removed")));
    }

    boolean stays(Part part) {
        return now.contains(part) ? !dropped.contains(part) : added.contains(part);
    }

    boolean isGiven(Part part) {
        return after.contains(part);
    }

    boolean isAdded(Part part) {
        return added.contains(part);
    }

    List<String> conflicts() {
        return conflicts;
    }

    List<String> leftOut() {
        return leftOut;
    }

    private void add(Part part, boolean changesWhatIsGone, Merge.Winner winner) {
        List<Part> rivals = rivals(part);
        if (rivals.isEmpty()) {
            added.add(part);
            if (changesWhatIsGone && winner == Merge.Winner.NEITHER) {
                conflicts.add("someone has since removed what " + part + " changes");
            }
            return;
        }
        for (Part rival : rivals) {
            conflicts.add(
                    switch (winner) {
                        case EDIT -> part + " takes the place of what was given elsewhere: " + rival;
                        case IN_FORCE -> part + " gives way to what was published: " + rival;
                        case NEITHER -> "someone has since changed " + rival + ", which this changes too";
                    });
        }
        if (winner == Merge.Winner.EDIT) {
            dropped.addAll(rivals);
            added.add(part);
        }
    }

    private List<Part> rivals(Part part) {
        return part.claims().stream()
                .flatMap(claim -> Stream.ofNullable(holders.get(claim)).flatMap(List::stream))
                .filter(rival -> !dropped.contains(rival) && !after.contains(rival))
                .distinct()
                .toList();
    }

    private static Map<String, List<Part>> byHold(Collection<Part> parts) {
        Map<String, List<Part>> index = new HashMap<>();
        parts.forEach(part -> part.holds()
                .forEach(key ->
                        index.computeIfAbsent(key, unused -> new ArrayList<>()).add(part)));
        return index;
    }
}
