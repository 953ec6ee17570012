package floorwatch.formats;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.formats.TradingHistory.Kind;
import floorwatch.formats.TradingHistory.Order;
import floorwatch.formats.TradingHistory.Step;
import floorwatch.formats.source.Item;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One history gives the same orders, fills and cancels, in whichever form a firm has kept it. */
class SameHistoryTest {
    @TempDir
    Path folder;

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyFormGivesTheHistoryBack(long seed) throws IOException, SQLException {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        TradingHistory history = TradingHistory.of(random, 12 + random.nextInt(50));
        HistoryWriter writer = new HistoryWriter(history, random);
        List<String> steps =
                history.steps().stream().flatMap(step -> said(step).stream()).toList();
        assertThat(read("session.log", writer.fix(true))).containsExactlyElementsOf(steps);
        assertThat(read("dropcopy.log", writer.fix(false))).containsExactlyElementsOf(steps);
        assertThat(read("events.csv", writer.eventBlotter())).containsExactlyElementsOf(steps);
        assertThat(read("orders.csv", writer.orderHistory())).containsExactlyInAnyOrderElementsOf(fates(history));
        assertThat(read("statement.csv", writer.statement()))
                .containsExactlyElementsOf(withNoOrders(history.fills().stream()));
        assertThat(read("trips.csv", writer.roundTrips()))
                .containsExactlyInAnyOrderElementsOf(
                        withNoOrders(history.roundTrips().stream().flatMap(List::stream)));

        String form = List.of("events", "orders", "statement", "trips").get((int) (seed % 4));
        assertThat(read(inParquet(form))).containsExactlyInAnyOrderElementsOf(read(folder.resolve(form + ".csv")));
    }

    /** Its numbers become Parquet's, and its times stay as they are written. */
    private Path inParquet(String form) throws SQLException {
        Path file = folder.resolve(form + ".parquet");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement query = database.createStatement()) {
            query.execute(
                    "COPY (FROM read_csv('%s', header = true, auto_type_candidates = ['BIGINT', 'DOUBLE', 'VARCHAR'])) TO '%s'"
                            .formatted(folder.resolve(form + ".csv"), file));
        }
        return file;
    }

    private static List<String> withNoOrders(Stream<Step> fills) {
        return fills.map(fill -> said(fill).get(0).replace(" " + fill.order().id() + " ", " null "))
                .toList();
    }

    /** An order's one row shows its fills as one, at the time of its last step. */
    private static List<String> fates(TradingHistory history) {
        List<String> said = new ArrayList<>();
        for (Order order : history.orders()) {
            Step last = history.last(order);
            Order moved = last.order();
            said.addAll(said(new Step(moved, Kind.NEW, history.first(order).time(), "", order.qty(), 0)));
            if (last.filled() > 0) {
                said.addAll(said(new Step(moved, Kind.FILL, last.time(), "", last.filled(), last.filled())));
            }
            if (last.kind() == Kind.CANCEL) {
                said.addAll(said(last));
            }
        }
        return said;
    }

    /** An order that is moved ends, and what is left of it is entered for its new account. */
    private static List<String> said(Step step) {
        Order order = step.order();
        String start = step.time() + " " + order.symbol() + " " + order.id() + " ";
        String terms = order.account() + (order.buys() ? " buy " : " sell ") + step.qty() + " at ";
        String entered = start + terms + (order.market() ? "market" : plain(order.price()));
        return switch (step.kind()) {
            case NEW -> List.of(entered);
            case FILL -> List.of(start + "filled " + terms + plain(order.price()));
            case MOVE -> List.of(start + "cancelled", entered);
            case CANCEL -> List.of(start + "cancelled");
        };
    }

    private List<String> read(String name, String text) throws IOException {
        return read(Files.writeString(folder.resolve(name), text));
    }

    private static List<String> read(Path file) {
        List<String> said = new ArrayList<>();
        try (Inputs inputs = new Inputs(List.of(file), null)) {
            for (Item item = inputs.next(); item != null; item = inputs.next()) {
                assertThat(item).as(file.toString()).isNotInstanceOf(Item.Bad.class);
                if (item instanceof Item.Good good) {
                    Event event = good.event();
                    String start = Times.instant(event.time()) + " " + event.optionalText(Field.SYMBOL) + " ";
                    switch (event.type()) {
                        case ORDER ->
                            said.add(start + event.text(Field.ID) + " " + event.text(Field.ACCOUNT) + " "
                                    + event.text(Field.SIDE) + " " + amount(event));
                        case EXECUTION ->
                            said.add(start + event.optionalText(Field.TAKER) + " filled "
                                    + event.optionalText(Field.TAKER_ACCOUNT) + " " + event.text(Field.SIDE) + " "
                                    + amount(event));
                        case CANCEL -> said.add(start + event.text(Field.ID) + " cancelled");
                        case MARKET, INSTRUMENT, CLOCK -> {}
                        default -> said.add(event.fields().toString());
                    }
                }
            }
        }
        return said;
    }

    private static String amount(Event event) {
        return plain(event.decimal(Field.QTY)) + " at "
                + (event.has(Field.PRICE) ? plain(event.decimal(Field.PRICE)) : "market");
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
