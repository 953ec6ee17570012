package floorwatch.drools.session;

import static java.util.Objects.requireNonNull;

import floorwatch.vocabulary.Fact;
import floorwatch.vocabulary.Finding;
import floorwatch.vocabulary.Memo;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.List;
import org.drools.base.base.ObjectType;
import org.drools.base.base.ValueResolver;
import org.drools.base.reteoo.BaseTuple;
import org.drools.base.rule.Pattern;
import org.drools.base.rule.constraint.BetaConstraint;
import org.drools.core.RuleBaseConfiguration;
import org.drools.core.common.BetaConstraints;
import org.drools.core.reteoo.BetaMemory;
import org.drools.core.reteoo.Tuple;
import org.drools.core.reteoo.builder.BuildContext;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.FactHandle;

/**
 * A join's constraints, with the pairs that they try for a passing fact counted. Drools holds one side while it goes through the other.
 * Pairs of memos alone last from fact to fact, and have {@linkplain Memo#hasRoomAmong a limit of their own}.
 */
@SuppressWarnings({"serial", "rawtypes", "unchecked"
}) // Drools' interface is raw in places, and no rule base is serialised
final class CountedConstraints implements BetaConstraints<Object> {
    private final BetaConstraints<Object> constraints;
    private final Joins.Count count;
    private @Nullable BaseTuple left;
    private @Nullable FactHandle right;
    private @Nullable Fact leftFact;
    private @Nullable Memo leftMemo;
    private boolean leftIsPassing;

    CountedConstraints(BetaConstraints<?> constraints, Joins.Count count) {
        this.constraints = (BetaConstraints<Object>) constraints;
        this.count = count;
    }

    @Override
    public void updateFromTuple(Object context, ValueResolver resolver, Tuple tuple) {
        hold(tuple);
        constraints.updateFromTuple(context, resolver, tuple);
    }

    @Override
    public void updateFromFactHandle(Object context, ValueResolver resolver, FactHandle handle) {
        right = handle;
        constraints.updateFromFactHandle(context, resolver, handle);
    }

    @Override
    public boolean isAllowedCachedLeft(Object context, FactHandle handle) {
        if (isStranger(handle)) {
            return false;
        }
        boolean counted = counts(handle);
        boolean paused = count.meter().pause(!counted);
        return end(constraints.isAllowedCachedLeft(context, handle), counted, paused);
    }

    @Override
    public boolean isAllowedCachedRight(BaseTuple tuple, Object context) {
        hold(tuple);
        if (isStranger(requireNonNull(right))) {
            return false;
        }
        boolean counted = counts(right);
        boolean paused = count.meter().pause(!counted);
        return end(constraints.isAllowedCachedRight(tuple, context), counted, paused);
    }

    private void hold(BaseTuple tuple) {
        left = tuple;
        leftFact = Joins.earliest(tuple, Fact.class);
        leftMemo = leftFact == null ? Joins.earliest(tuple, Memo.class) : null;
        leftIsPassing = leftFact != null || Joins.isPassing(tuple);
    }

    /** Whether the pair is of a fact and another root's memo, which no rule may see together. */
    private boolean isStranger(@Nullable FactHandle handle) {
        Object other = handle == null ? null : handle.getObject();
        boolean stranger = other instanceof Memo memo
                ? leftFact != null && !leftFact.sees(memo)
                : leftMemo != null && other instanceof Fact fact && !fact.sees(leftMemo);
        if (stranger) {
            count.triedStranger(requireNonNull(left));
        }
        return stranger;
    }

    /** Counts the try if it is for the fact at hand, and says whether it is. */
    private boolean counts(@Nullable FactHandle handle) {
        Object other = handle == null ? null : handle.getObject();
        boolean passing = leftIsPassing || other instanceof Fact || other instanceof Finding;
        if (passing) {
            count.tried(requireNonNull(left));
        }
        return passing;
    }

    private boolean end(boolean allowed, boolean counted, boolean paused) {
        count.meter().pause(paused);
        if (allowed && counted) {
            count.matched(requireNonNull(left));
        }
        return allowed;
    }

    @Override
    public Object createContext() {
        return constraints.createContext();
    }

    @Override
    public BetaConstraint[] getConstraints() {
        return constraints.getConstraints();
    }

    @Override
    public BetaConstraints getOriginalConstraint() {
        return constraints.getOriginalConstraint();
    }

    @Override
    public boolean isIndexed() {
        return constraints.isIndexed();
    }

    @Override
    public int getIndexCount() {
        return constraints.getIndexCount();
    }

    @Override
    public boolean isEmpty() {
        return constraints.isEmpty();
    }

    @Override
    public BetaMemory createBetaMemory(RuleBaseConfiguration configuration, int nodeType) {
        return constraints.createBetaMemory(configuration, nodeType);
    }

    @Override
    public void resetTuple(Object context) {
        constraints.resetTuple(context);
    }

    @Override
    public void resetFactHandle(Object context) {
        constraints.resetFactHandle(context);
    }

    @Override
    public BitMask getListenedPropertyMask(Pattern pattern, ObjectType modified, List<String> properties) {
        return constraints.getListenedPropertyMask(pattern, modified, properties);
    }

    @Override
    public boolean isLeftUpdateOptimizationAllowed() {
        return constraints.isLeftUpdateOptimizationAllowed();
    }

    @Override
    public void init(BuildContext context, int nodeType) {
        throw built();
    }

    @Override
    public void initIndexes(int depth, int nodeType, RuleBaseConfiguration configuration) {
        throw built();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // the interface's own signature
    public <T> T cloneIfInUse() {
        throw built();
    }

    @Override
    public void registerEvaluationContext(BuildContext context) {
        throw built();
    }

    @Override
    public void writeExternal(ObjectOutput out) {
        throw built();
    }

    @Override
    public void readExternal(ObjectInput in) {
        throw built();
    }

    private static UnsupportedOperationException built() {
        return new UnsupportedOperationException("a rule base is only run once its joins are counted");
    }
}
