package floorwatch.flow;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.kernel.BookOrder;
import floorwatch.kernel.Prices;
import floorwatch.kernel.Side;
import floorwatch.output.Allocation;
import floorwatch.output.Outcome;
import floorwatch.output.Output;
import floorwatch.venue.Series;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Follows a match run from outside, and asserts what must hold under every rulebook. */
final class Ledger {
    private static final class Account {
        long open;
        BigDecimal limit;
    }

    private final Map<String, Account> accounts = new HashMap<>();
    private final Map<String, String> quoteOf = new HashMap<>();

    /** Takes an event before its outputs. */
    void enter(Event event, List<Output> outputs) {
        switch (event.type()) {
            case ORDER, IMPROVING_QUOTE ->
                open(
                        event.text(Field.ID),
                        event.text(Field.SIDE),
                        event.whole(Field.QTY),
                        event.optionalDecimal(Field.PRICE));
            case RESPONSE -> open(event.text(Field.ID), "either", event.whole(Field.QTY), event.decimal(Field.PRICE));
            case SOLICITATION -> {
                open(event.text(Field.ID), event.text(Field.SIDE), event.whole(Field.QTY), event.decimal(Field.PRICE));
                open(event.text(Field.CONTRA_ID), "either", event.whole(Field.QTY), event.decimal(Field.PRICE));
            }
            case QUOTE -> {
                sides(quoteOf.put(event.text(Field.MEMBER), event.text(Field.ID)))
                        .forEach(side -> side.open = 0);
                open(event.text(Field.ID), "buy", event.whole(Field.BID_QTY), event.decimal(Field.BID));
                open(event.text(Field.ID), "sell", event.whole(Field.ASK_QTY), event.decimal(Field.ASK));
            }
            case CANCEL ->
                sides(event.text(Field.ID)).forEach(side -> {
                    boolean whole = accounts.containsKey(event.text(Field.ID) + "s either");
                    side.open -= whole ? side.open : Math.min(side.open, event.wholeOr(Field.QTY, side.open));
                });
            case REPLACE ->
                sides(event.text(Field.ID)).filter(side -> side.open > 0).forEach(side -> {
                    side.open = event.whole(Field.QTY);
                    side.limit = event.has(Field.PRICE) ? event.decimal(Field.PRICE) : side.limit;
                });
            default -> {}
        }
        outputs.forEach(this::post);
    }

    /** Every unit entered has been filled, ended or cancelled, or is still open in the engine. */
    void assertBalances(Series series) {
        long inEngine = series.book().all().stream().mapToLong(BookOrder::open).sum();
        assertThat(inEngine)
                .as("open quantity")
                .isEqualTo(accounts.values().stream()
                        .mapToLong(account -> account.open)
                        .sum());
        long bid = series.book().side(Side.BUY).best();
        assertThat(bid != Prices.NONE
                        && Side.BUY.reaches(bid, series.book().side(Side.SELL).best()))
                .as("crossed")
                .isFalse();
    }

    private void post(Output output) {
        if (output instanceof Allocation fill) {
            trade(fill.taker(), Side.of(fill.side()), fill);
            if (fill.maker() != null) {
                trade(fill.maker(), Side.of(fill.side()).opposite(), fill);
            }
        } else if (output instanceof Outcome outcome && !outcome.status().equals("exposed")) {
            Account account = outcome.side() != null
                    ? accounts.get(outcome.order() + " " + outcome.side())
                    : sides(outcome.order()).findFirst().orElseThrow();
            assertThat(requireNonNullElse(outcome.qty(), account.open))
                    .as("what ended of " + outcome.order())
                    .isEqualTo(account.open);
            account.open = 0;
        }
    }

    private void trade(String id, Side side, Allocation fill) {
        Account account = accounts.getOrDefault(id + " " + side.label(), accounts.get(id + " either"));
        assertThat(fill.qty()).as("fill of " + id).isBetween(1L, account.open);
        assertThat(side.reaches(Prices.of(account.limit), Prices.of(fill.price())))
                .as(id + " within its limit")
                .isTrue();
        account.open -= fill.qty();
    }

    private void open(String id, String side, long qty, BigDecimal limit) {
        Account account = new Account();
        account.open = qty;
        account.limit = limit;
        accounts.put(id + " " + side, account);
    }

    private Stream<Account> sides(String id) {
        return Stream.of("buy", "sell", "either")
                .map(side -> accounts.get(id + " " + side))
                .filter(Objects::nonNull);
    }
}
