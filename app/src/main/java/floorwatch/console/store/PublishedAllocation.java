package floorwatch.console.store;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/** An allocation as the allocations topic has it. */
public record PublishedAllocation(
        @Nullable String type,
        String id,
        OffsetDateTime time,
        @Nullable String rule,
        @Nullable String market,
        @Nullable String symbol,
        @Nullable String underlying,
        @Nullable BigDecimal price,
        @Nullable String currency,
        BigDecimal qty,
        @Nullable String side,
        @Nullable String taker,
        @Nullable String maker,
        @Nullable String takerMember,
        @Nullable String makerMember,
        String basis) {}
