package floorwatch.event;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Suggests what a mistyped name was meant to be. */
public final class Spelling {
    private Spelling() {}

    /** {@code ; did you mean `x`?} for the nearest candidate, or nothing when none is near. */
    public static String hint(String typed, Collection<String> candidates) {
        String word = typed.toLowerCase(Locale.ROOT);
        if (word.length() > 80) {
            return "";
        }
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : new TreeSet<>(candidates)) {
            String lower = candidate.toLowerCase(Locale.ROOT);
            int distance = distance(word, lower);
            boolean near =
                    distance <= Math.max(2, word.length() / 4) || abbreviates(lower, word) || abbreviates(word, lower);
            if (near && distance < least) {
                best = candidate;
                least = distance;
            }
        }
        return best == null ? "" : "; did you mean `" + best + "`?";
    }

    /** Whether the letters of {@code brief} stand in {@code full} in order, from the first: qty and quantity. */
    private static boolean abbreviates(String brief, String full) {
        if (brief.length() < 2 || full.isEmpty() || brief.charAt(0) != full.charAt(0)) {
            return false;
        }
        int at = -1;
        for (int i = 0; i < brief.length(); i++) {
            at = full.indexOf(brief.charAt(i), at + 1);
            if (at < 0) {
                return false;
            }
        }
        return true;
    }

    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int change = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(change, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
