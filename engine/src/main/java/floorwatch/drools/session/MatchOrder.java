package floorwatch.drools.session;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.drools.core.phreak.RuleExecutor;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.reteoo.TupleImpl;
import org.drools.core.util.index.TupleList;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.api.runtime.rule.Match;

/**
 * Has a rule that matches several memos fire on the newest first. Drools' own order shows in which batches it came to look at them, and so
 * when the session was made and what other roots did meanwhile.
 */
final class MatchOrder {
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Ranked(RuleTerminalNodeLeftTuple match, long[] memos) {}

    private static final Comparator<Ranked> TURNS = Comparator.<Ranked>comparingInt(one -> one.match.getSalience())
            .thenComparing(Ranked::memos, Arrays::compare)
            .reversed();

    private final IdentityHashMap<FactHandle, Long> numbers = new IdentityHashMap<>();

    /** The two ends of the matches that are known to be in order. */
    private @Nullable TupleImpl next;

    private @Nullable TupleImpl last;

    void add(FactHandle memo, long number) {
        numbers.put(memo, number);
    }

    void remove(FactHandle memo) {
        numbers.remove(memo);
    }

    /** Whether it is the turn of a match that Drools has taken to fire. If that is not known, it is put back and the rule's matches are sorted. */
    @SuppressWarnings("ReferenceEquality") // two matches of equal facts are two matches
    boolean isNext(Match taken) {
        RuleTerminalNodeLeftTuple match = (RuleTerminalNodeLeftTuple) taken;
        RuleExecutor rule = match.getRuleAgendaItem().getRuleExecutor();
        TupleList waiting = rule.getActiveMatches();
        boolean sorted = match == next && waiting.getLast() == last;
        next = sorted ? waiting.getFirst() : null;
        if (sorted || waiting.isEmpty() || memosOf(match).length == 0) {
            return true;
        }
        rule.modifyActiveTuple(match);
        waiting.addFirst(waiting.removeLast());
        List<Ranked> all = new ArrayList<>();
        while (!waiting.isEmpty()) {
            RuleTerminalNodeLeftTuple one = (RuleTerminalNodeLeftTuple) waiting.getFirst();
            rule.removeActiveTuple(one);
            all.add(new Ranked(one, memosOf(one)));
        }
        all.sort(TURNS);
        // Where salience is computed, Drools goes by that and then by the highest number, and not by the list.
        long number = all.size();
        for (Ranked one : all) {
            one.match.init(
                    number--,
                    one.match.getSalience(),
                    one.match.getPropagationContext(),
                    one.match.getRuleAgendaItem(),
                    one.match.getAgendaGroup());
            rule.modifyActiveTuple(one.match);
        }
        next = waiting.getFirst();
        last = waiting.getLast();
        return false;
    }

    private long[] memosOf(Match match) {
        return match.getFactHandles().stream()
                .map(numbers::get)
                .filter(Objects::nonNull)
                .mapToLong(Long::longValue)
                .toArray();
    }
}
