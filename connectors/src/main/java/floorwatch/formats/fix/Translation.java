package floorwatch.formats.fix;

import floorwatch.event.Event;
import floorwatch.formats.fix.Instruments.Security;
import floorwatch.formats.orders.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The events of one message. Its fields are checked before anything is remembered, so one that is refused leaves no trace. */
final class Translation {
    static final String REPEAT = "FIX messages that repeat an earlier one";
    static final String REJECT = "FIX rejects of a request";

    static final String ENDED = "FIX messages that end an order which had ended";

    final FixMessage message;
    final Ledger ledger;
    final Tracker tracker;
    final List<Event> events;

    /** The messages that follow. A file has them; a topic does not. */
    final @Nullable MergedLogs ahead;

    /** What is remembered as seen once the message has been taken. */
    final List<List<?>> seen = new ArrayList<>(2);

    /** Instruments, which come before the events. */
    final List<Event> declarations = new ArrayList<>(0);

    /** Why the message gives no event, if it gives none. */
    String skipped = "FIX reports that change nothing, such as acknowledgements and status";

    /** Whether a part of the message is this ledger's. */
    final Predicate<FixMessage> concerns;

    private final List<Security> securities = new ArrayList<>(1);

    private Translation(FixMessage message, Ledger ledger, @Nullable MergedLogs ahead, Predicate<FixMessage> concerns) {
        this.message = message;
        this.ledger = ledger;
        this.ahead = ahead;
        this.concerns = concerns;
        this.tracker = new Tracker(message::time, type -> new LinkedHashMap<>());
        this.events = tracker.events;
    }

    /** Of a list or a mass quote, only the parts that are concerned are taken. */
    static Translation ofParts(
            FixMessage message, Ledger ledger, @Nullable MergedLogs ahead, Predicate<FixMessage> concerns) {
        Translation translation = new Translation(message, ledger, ahead, concerns);
        message.need(35);
        boolean inert = message.is(35, "9") || (message.is(35, "8") && message.is(150, "0", "6", "A", "E", "I"));
        if (inert && message.first(52, 60) == null) {
            translation.skipped = "FIX acknowledgements that have no time";
        } else if (isTrading(message)) {
            translation.takeOnce();
        } else {
            translation.take();
        }
        return translation;
    }

    /** Whether it is of a type that is read and is about orders, quotes or trades. */
    static boolean isTrading(FixMessage message) {
        return message.is(35, "D", "8", "F", "G", "9", "AB", "AC", "s", "E", "AE", "S", "i", "Z", "q", "CA", "r", "BZ");
    }

    /** The instrument of the message, or of a part of it. It is declared if the message is taken. */
    Security security(FixMessage fields) {
        Security security = ledger.instruments.resolve(fields, message.market());
        securities.add(security);
        return security;
    }

    /** Whether a request counts only when the venue confirms it. */
    boolean awaitsAnswer() {
        String session = message.session();
        return ledger.answering.contains(session) || (ahead != null && ahead.answers(session));
    }

    /** The session's messages of this type in the next few seconds. */
    Stream<FixMessage> laterReports() {
        return ahead == null ? Stream.empty() : ahead.laterReports(message);
    }

    private void takeOnce() {
        Resends resends = new Resends(message, ledger.seen);
        if (resends.isRepeat()) {
            skipped = REPEAT;
            return;
        }
        resends.requireKnowable();
        if (ledger.seen.turnTo(message.date().toEpochDay())) {
            ledger.chains.forgetLapsed(message.time().toEpochSecond());
        }
        take();
        seen.forEach(ledger.seen::add);
        resends.remember();
        if (message.isAnswer()) {
            ledger.answering.add(message.session());
        }
        for (Security security : securities) {
            if (ledger.instruments.accept(security, message.market()) && security.declaration() != null) {
                declarations.add(security.declaration());
            }
        }
    }

    private void take() {
        String type = message.type();
        switch (type) {
            case "D", "AB" -> new Requests(this).enter(List.of(message));
            case "s" -> new Requests(this).enter(message.expanded(552));
            case "E" -> new Requests(this).enter(message.expanded(73));
            case "F" -> new Requests(this).cancel();
            case "G", "AC" -> new Requests(this).replace();
            case "8" -> new Reports(this).take();
            case "9" -> new Requests(this).rejectCancel();
            case "3", "j" -> new Requests(this).rejectMessage();
            case "q", "CA" -> new MassCancels(this).request();
            case "r", "BZ" -> new MassCancels(this).report();
            case "AE" -> new TradeCaptures(this).take();
            case "S", "i" -> new Quotes(this).enter();
            case "Z" -> new Quotes(this).cancel();
            case "b", "AI" -> new Quotes(this).status();
            case "5", "A" -> new MassCancels(this).disconnect();
            case "0", "1", "2", "4" -> skipped = "FIX session messages";
            default -> skipped = String.format(Locale.ROOT, "FIX messages of type %.3s, which are not read", type);
        }
    }
}
