package floorwatch.formats;

import floorwatch.formats.TradingHistory.Kind;
import floorwatch.formats.TradingHistory.Order;
import floorwatch.formats.TradingHistory.Step;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a history as the files that firms have, each time in other spellings and another order. */
record HistoryWriter(TradingHistory history, Random random) {
    private static final DateTimeFormatter FIX_TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd-HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A session has the firm's requests too; a drop copy has only the venue's reports. Some reports are sent again later. */
    String fix(boolean session) {
        String version = pick("FIX.4.2", "FIX.4.4", "FIXT.1.1");
        String delimiter = pick("\u0001", "|", "^A");
        String prefix = pick("", "INFO  [fix] in: ");
        Map<String, Integer> numbers = new HashMap<>();
        List<String> lines = new ArrayList<>();
        List<String> reports = new ArrayList<>();
        for (Step step : history.steps()) {
            Order order = step.order();
            String time = FIX_TIME.format(step.time());
            String day = time.substring(0, 8);
            if (!numbers.containsKey("VENUE" + day)) {
                reports.clear();
            }
            List<String> body = new ArrayList<>(List.of(
                    "1=" + order.account(),
                    "55=" + order.symbol(),
                    "54=" + (order.buys() ? 1 : 2),
                    "38=" + order.qty(),
                    "60=" + time));
            body.addAll(
                    step.kind() == Kind.CANCEL || step.kind() == Kind.MOVE
                            ? List.of("11=" + step.execId(), "41=" + order.id())
                            : List.of("11=" + order.id()));
            body.addAll(order.market() ? List.of("40=1") : List.of("40=2", "44=" + order.price()));
            if (session && step.kind() != Kind.FILL) {
                lines.add(message(
                        version,
                        step.kind() == Kind.NEW ? "D" : step.kind() == Kind.MOVE ? "G" : "F",
                        "49=FIRM|56=VENUE|34=" + numbers.merge("FIRM" + day, 1, Integer::sum) + "|52=" + time,
                        body));
            }
            int status =
                    switch (step.kind()) {
                        case NEW -> 0;
                        case FILL -> step.filled() < order.qty() ? 1 : 2;
                        case CANCEL -> 4;
                        case MOVE -> 5;
                    };
            body.addAll(List.of(
                    "37=V" + order.id(),
                    "17=" + step.execId(),
                    "39=" + status,
                    "150=" + (step.kind() == Kind.FILL && !version.equals("FIX.4.2") ? "F" : status),
                    "14=" + step.filled(),
                    "151=" + (step.kind() == Kind.CANCEL ? 0 : order.qty() - step.filled())));
            if (step.kind() == Kind.FILL) {
                body.addAll(List.of("32=" + step.qty(), "31=" + order.price()));
            }
            String header = "49=VENUE|56=FIRM|34=" + numbers.merge("VENUE" + day, 1, Integer::sum) + "|52=" + time;
            lines.add(message(version, "8", header, body));
            reports.add(message(version, "8", header + "|43=Y|122=" + time, body));
            if (random.nextInt(10) == 0) {
                lines.addAll(reports.subList(random.nextInt(reports.size()), reports.size()));
            }
        }
        return lines.stream()
                .map(line -> prefix + line.replace("|", delimiter) + "\n")
                .collect(Collectors.joining());
    }

    /** A row for each step. */
    String eventBlotter() {
        DateTimeFormatter clock = clock();
        List<String> sides = sides();
        List<String> kinds = List.of(
                pick("New", "NEW", "Order"),
                pick("Fill", "Execution", "TRADE"),
                pick("Cancel", "Cancelled", "CXL"),
                pick("Replace", "Amend"));
        return table(
                List.of(
                        pick("Time", "Timestamp", "Date/Time"),
                        pick("Event", "Event Type"),
                        pick("Order ID", "OrderId", "ClOrdID"),
                        pick("Exec ID", "ExecID"),
                        pick("Account", "Acct"),
                        pick("Symbol", "Ticker"),
                        pick("Side", "B/S"),
                        pick("Qty", "Quantity", "Shares"),
                        pick("Price", "Px"),
                        pick("Order Type", "OrdType")),
                history.steps().stream()
                        .map(step -> List.<Object>of(
                                clock.format(step.time()),
                                kinds.get(List.of(Kind.NEW, Kind.FILL, Kind.CANCEL, Kind.MOVE)
                                        .indexOf(step.kind())),
                                step.order().id(),
                                step.kind() == Kind.FILL ? step.execId() : "",
                                step.order().account(),
                                step.order().symbol(),
                                sides.get(step.order().buys() ? 0 : 1),
                                step.qty(),
                                step.order().market() && step.kind() != Kind.FILL
                                        ? ""
                                        : step.order().price(),
                                step.order().market() ? "MKT" : "LMT"))
                        .toList());
    }

    /** A row for each order, with its fate. */
    String orderHistory() {
        DateTimeFormatter clock = clock();
        List<String> sides = sides();
        String cancelled = pick("Cancelled", "CANCELED");
        String open = pick("Working", "Open");
        return table(
                List.of(
                        pick("Order Time", "Time Placed"),
                        pick("Order ID", "Order #"),
                        pick("Account", "Acct"),
                        pick("Symbol", "Ticker"),
                        pick("Side", "Buy/Sell"),
                        pick("Qty", "Order Qty"),
                        pick("Price", "Limit Price"),
                        pick("Status", "Order Status"),
                        pick("Filled Qty", "Filled"),
                        pick("Avg Price", "Avg Fill Price"),
                        pick("Update Time", "Last Updated", "Done"),
                        pick("Type", "Order Type")),
                history.orders().stream()
                        .map(order -> {
                            Step last = history.last(order);
                            Instant placed = history.first(order).time();
                            return List.<Object>of(
                                    clock.format(placed),
                                    order.id(),
                                    last.order().account(),
                                    order.symbol(),
                                    sides.get(order.buys() ? 0 : 1),
                                    order.qty(),
                                    order.market() ? "" : order.price(),
                                    last.kind() == Kind.CANCEL
                                            ? cancelled
                                            : last.filled() == order.qty()
                                                    ? "Filled"
                                                    : last.filled() > 0 ? "Partially Filled" : open,
                                    last.filled(),
                                    last.filled() > 0 ? order.price() : "",
                                    clock.format(last.time()),
                                    order.market() ? "Market" : "Limit");
                        })
                        .toList());
    }

    /** A row for each fill, with its amount. Only the numbers tell which column is the quantity. */
    String statement() {
        DateTimeFormatter clock = clock();
        List<String> sides = sides();
        List<String> header = new ArrayList<>(List.of(
                "Time",
                pick("TradeAccount", "Account No"),
                pick("ContractName", "Pair"),
                pick("Side", "Action"),
                "Price"));
        header.addAll(List.of(pick("Amount Cost", "Amount Volume", "Qty Total").split(" ", -1)));
        return table(
                header,
                history.fills().stream()
                        .map(fill -> List.<Object>of(
                                clock.format(fill.time()),
                                fill.order().account(),
                                fill.order().symbol(),
                                sides.get(fill.order().buys() ? 0 : 1),
                                fill.order().price(),
                                fill.qty(),
                                fill.order().price().multiply(BigDecimal.valueOf(fill.qty()))))
                        .toList());
    }

    /** A row for each round trip. */
    String roundTrips() {
        DateTimeFormatter clock = clock();
        List<String> sides = List.of(pick("Long Short", "buy sell").split(" ", -1));
        return table(
                List.of(
                        "Account",
                        "Symbol",
                        pick("Type", "Side"),
                        pick("Volume", "Qty"),
                        pick("Open Time", "EnteredAt"),
                        pick("Price", "Entry Price"),
                        pick("Close Time", "ExitedAt"),
                        pick("Close Price", "ExitPrice")),
                history.roundTrips().stream()
                        .map(trip -> List.<Object>of(
                                trip.get(0).order().account(),
                                trip.get(0).order().symbol(),
                                sides.get(trip.get(0).order().buys() ? 0 : 1),
                                trip.get(0).qty(),
                                clock.format(trip.get(0).time()),
                                trip.get(0).order().price(),
                                clock.format(trip.get(1).time()),
                                trip.get(1).order().price()))
                        .toList());
    }

    private String message(String version, String type, String header, List<String> fields) {
        List<String> shuffled = new ArrayList<>(fields);
        Collections.shuffle(shuffled, random);
        String body = "35=" + type + "|" + header + "|" + String.join("|", shuffled) + "|";
        String text = "8=" + version + "|9=" + body.length() + "|" + body;
        return text
                + String.format(
                        Locale.ROOT,
                        "10=%03d|",
                        text.replace('|', '\u0001').chars().sum() % 256);
    }

    private String table(List<String> header, List<List<Object>> given) {
        List<List<?>> rows = new ArrayList<>(given);
        switch (random.nextInt(3)) {
            case 0 -> Collections.reverse(rows);
            case 1 -> Collections.shuffle(rows, random);
            default -> {}
        }
        rows.add(0, header);
        List<Integer> columns =
                IntStream.range(0, header.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(columns, random);
        String delimiter = pick(",", ";", "\t");
        String quote = pick("", "\"");
        String end = pick("\n", "\r\n");
        return rows.stream()
                .map(row -> columns.stream()
                        .map(column -> quote + row.get(column) + quote)
                        .collect(Collectors.joining(delimiter, "", end)))
                .collect(Collectors.joining());
    }

    private DateTimeFormatter clock() {
        return DateTimeFormatter.ofPattern(
                        pick(
                                "yyyy-MM-dd HH:mm:ss.SSS",
                                "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                                "MM/dd/yyyy hh:mm:ss.SSS a",
                                "dd/MM/yyyy HH:mm:ss.SSS",
                                "dd-MMM-yy HH:mm:ss.SSS z",
                                "M/d/yy H:mm:ss.SSS"),
                        Locale.US)
                .withZone(ZoneId.of("America/New_York"));
    }

    private List<String> sides() {
        return List.of(pick("Buy Sell", "B S", "BOT SLD", "BUY SELL").split(" ", -1));
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
