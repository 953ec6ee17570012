package floorwatch.drools.session;

import floorwatch.vocabulary.Memo;
import java.util.Iterator;
import org.drools.base.base.ValueResolver;
import org.drools.base.reteoo.BaseTuple;
import org.drools.base.rule.Declaration;
import org.drools.base.rule.accessor.DataProvider;
import org.jspecify.annotations.Nullable;

/** What follows a {@code from}, with each item counted as a match. */
final class CountedSource implements DataProvider {
    private static final long serialVersionUID = 1L;

    private final DataProvider source;
    private final transient Joins.Count count;
    private transient @Nullable Memo memo;

    CountedSource(DataProvider source, Joins.Count count) {
        this.source = source;
        this.count = count;
    }

    /** What is drawn from memos alone is counted for each, since a new session takes them all at once. */
    @Override
    public Iterator<?> getResults(BaseTuple tuple, ValueResolver resolver, Object context) {
        Memo origin = Joins.isPassing(tuple) ? null : Joins.earliest(tuple, Memo.class);
        if (origin != null && !origin.equals(memo)) {
            count.restart();
        }
        memo = origin;
        boolean paused = count.meter().pause(origin != null);
        Iterator<?> items = source.getResults(tuple, resolver, context);
        return new Iterator<Object>() {
            @Override
            public boolean hasNext() {
                boolean more = items.hasNext();
                if (!more) {
                    count.meter().pause(paused);
                }
                return more;
            }

            @Override
            public Object next() {
                count.matched(tuple);
                return items.next();
            }
        };
    }

    @Override
    public Declaration[] getRequiredDeclarations() {
        return source.getRequiredDeclarations();
    }

    @Override
    public Object createContext() {
        return source.createContext();
    }

    @Override
    public DataProvider clone() {
        return new CountedSource(source.clone(), count);
    }

    @Override
    public void replaceDeclaration(Declaration old, Declaration resolved) {
        source.replaceDeclaration(old, resolved);
    }

    @Override
    public boolean isReactive() {
        return source.isReactive();
    }
}
