package floorwatch.drools.session;

import floorwatch.guard.Meter;
import floorwatch.state.StoredMemo;
import floorwatch.state.World;
import floorwatch.vocabulary.Memo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kie.api.event.rule.DefaultRuleRuntimeEventListener;
import org.kie.api.event.rule.ObjectDeletedEvent;
import org.kie.api.event.rule.ObjectInsertedEvent;
import org.kie.api.event.rule.ObjectUpdatedEvent;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.FactHandle;

/** One Drools session. Between facts it holds only memos, so it can be thrown away and made again at any time. */
final class Session {
    private final Networks lender;
    private final Network network;
    private final World world;
    private final KieSession drools;
    private final Map<StoredMemo, FactHandle> memos = new HashMap<>();
    /** Kept since the last fact was shown. Many are forgotten before the next, and so cost Drools nothing. */
    private final Set<StoredMemo> unseen = new LinkedHashSet<>();

    private final Map<FactHandle, Object> passing = new LinkedHashMap<>();
    private final List<FactHandle> insertedByFiring = new ArrayList<>();
    private final MatchOrder order = new MatchOrder();
    private boolean firing;

    /** {@code onChange} is run whenever a rule inserts or updates a fact. */
    Session(Networks lender, World world, Runnable onChange) {
        this.lender = lender;
        this.network = lender.borrow();
        this.world = world;
        this.drools = network.newSession();
        drools.addEventListener(new DefaultRuleRuntimeEventListener() {
            @Override
            public void objectInserted(ObjectInsertedEvent event) {
                if (firing) {
                    passing.put(event.getFactHandle(), event.getObject());
                    insertedByFiring.add(event.getFactHandle());
                    onChange.run();
                }
            }

            @Override
            public void objectUpdated(ObjectUpdatedEvent event) {
                onChange.run();
            }

            @Override
            public void objectDeleted(ObjectDeletedEvent event) {
                if (firing
                        && passing.remove(event.getFactHandle()) == null
                        && event.getOldObject() instanceof Memo memo) {
                    memos.values().remove(event.getFactHandle());
                    order.remove(event.getFactHandle());
                    memo.forget();
                }
            }
        });
    }

    Network network() {
        return network;
    }

    /** Takes memos without firing anything on them. */
    void load(Stream<StoredMemo> kept) {
        network.restartCounts();
        Meter.current().pause(true);
        kept.sorted(Comparator.comparingLong(StoredMemo::number)).forEach(this::insert);
        drools.fireAllRules(match -> false);
    }

    void add(StoredMemo memo) {
        unseen.add(memo);
    }

    private void insert(StoredMemo memo) {
        memos.computeIfAbsent(memo, unused -> {
            FactHandle handle = drools.insert(new Memo(world, memo));
            order.add(handle, memo.number());
            return handle;
        });
    }

    void remove(StoredMemo memo) {
        unseen.remove(memo);
        FactHandle handle = memos.remove(memo);
        if (handle != null) {
            drools.delete(handle);
            order.remove(handle);
        }
    }

    /** Inserts the facts and any new memo, and fires. The facts, and whatever rules insert, stay until {@link #clear}. */
    void show(List<?> facts, @Nullable StoredMemo memo, AgendaFilter filter) {
        network.restartCounts();
        if (!unseen.isEmpty()) {
            unseen.forEach(this::insert);
            unseen.clear();
        }
        if (memo != null) {
            remove(memo);
            insert(memo);
        }
        for (Object fact : facts) {
            passing.put(drools.insert(fact), fact);
        }
        firing = true;
        drools.fireAllRules(match -> order.isNext(match) && filter.accept(match));
        firing = false;
    }

    void clear() {
        passing.keySet().forEach(drools::delete);
        passing.clear();
    }

    /** The facts that are being shown, and then those that rules have inserted. */
    Stream<Object> facts() {
        return passing.values().stream();
    }

    void beginFiring() {
        insertedByFiring.clear();
    }

    /** Deletes what the rule that is firing has inserted. */
    void withdrawFiring() {
        insertedByFiring.stream().filter(passing::containsKey).forEach(drools::delete);
    }

    void dispose() {
        drools.dispose();
        lender.giveBack(network);
    }
}
