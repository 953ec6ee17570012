package floorwatch.formats.orders;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What one message or row says of a known order's state. A reader sets what its record has. */
public final class OrderReport {
    public List<FillReport> fills = List.of();

    /** How much of the order has newly traded. For a spread whose legs have reports of their own, it has no fills. */
    public BigDecimal filled = BigDecimal.ZERO;

    public @Nullable BigDecimal cumQty;
    public @Nullable BigDecimal leavesQty;

    /** All of the order's terms from now on, if it was replaced or restated. */
    public @Nullable Map<String, Object> terms;

    public @Nullable BigDecimal orderQty;

    /** Whether it counts though it has no fill and no new terms: as a replace if it gives terms, and otherwise for its LeavesQty. */
    public boolean announced;

    public boolean ends;

    /** Why it ends, unless its owner cancelled it. */
    public @Nullable String reason;

    /** Of a quantity that CumQty shows to have been missed, how much comes later in the file. */
    public UnaryOperator<BigDecimal> coming = missed -> BigDecimal.ZERO;
}
