package floorwatch.console.evidence;

import static java.util.Objects.requireNonNull;

import floorwatch.console.store.PublishedAlert;
import floorwatch.event.BadEventException;
import floorwatch.event.Event;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.formats.json.Json;
import floorwatch.kafka.service.JournalPlayer;
import floorwatch.market.Engine;
import floorwatch.migration.events.StoredEvents;
import floorwatch.output.Allocation;
import floorwatch.output.Output;
import floorwatch.reference.CorporateAction;
import floorwatch.state.RootNames;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches an engine, and keeps one book as it stood after each of the events round an alert. */
final class BookRecorder implements JournalPlayer.Sink {
    private static final int STEPS_BEFORE = 150;
    private static final int STEPS_AFTER = 30;

    /** The evidence is the place of the event in that of the alert, or -1. */
    private record Step(
            long number, Event event, int evidence, LadderView.Depth book, List<RebuiltBook.Print> trades) {}

    private final PublishedAlert alert;
    private final String root;
    private final String market;
    private final String symbol;

    /** The symbol, with those that it had and was given among the recorded events. */
    private final Set<String> names = new LinkedHashSet<>();

    private final List<String> evidence;
    private final List<Step> steps = new ArrayList<>();
    private final List<RebuiltBook.Print> trades = new ArrayList<>();
    private @Nullable Engine engine;
    private LadderView.@Nullable Depth book;
    private int raised = Integer.MAX_VALUE;

    BookRecorder(PublishedAlert alert, String root, String market, String symbol) {
        this.root = root;
        this.alert = alert;
        this.market = market;
        this.symbol = symbol;
        this.evidence =
                alert.evidence().stream().map(BookRecorder::asWrittenToday).toList();
    }

    /** When the alert's evidence begins; with none, the alert's own time. */
    Instant firstEvidence() {
        return alert.occasions().stream()
                .map(one -> one.time().toInstant())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Nothing is recorded before this. The events up to the alert tell what the symbol was called at first. */
    void begin(List<Event> coming) {
        names.add(symbol);
        for (int last = coming.size() - 1; last >= 0; last--) {
            followChange(coming.get(last));
        }
        book = look();
        trades.clear();
    }

    /** The entry that raised the alert has been played. */
    void raised() {
        raised = steps.size();
    }

    boolean isFull() {
        return steps.size() - raised >= STEPS_AFTER;
    }

    @Override
    public void made(Engine made) {
        engine = made;
    }

    /** In an observed market an allocation is what was owed, not what traded. */
    @Override
    public void give(Output output) {
        if (book != null
                && output instanceof Allocation fill
                && market.equals(fill.heading().market())
                && names.contains(fill.heading().symbol())
                && !requireNonNull(engine).world().directory().market(market).observed()) {
            trades.add(new RebuiltBook.Print(fill.price(), fill.qty()));
        }
    }

    /** An event elsewhere makes a step too if the book has changed, as when a timer ends an auction. */
    @Override
    public void took(Event event) {
        if (book == null) {
            return;
        }
        followChange(event);
        boolean here = market.equals(event.get(Field.MARKET)) && names.contains(event.optionalText(Field.SYMBOL));
        if (here && event.type() == EventType.EXECUTION) {
            trades.add(new RebuiltBook.Print(event.decimal(Field.PRICE), event.decimal(Field.QTY)));
        }
        LadderView.Depth now = look();
        int cited = evidence.indexOf(Json.text(event));
        if (here || cited >= 0 || !trades.isEmpty() || !now.equals(book)) {
            steps.add(new Step(steps.size(), event, cited, now, List.copyOf(trades)));
            trades.clear();
            book = now;
        }
    }

    /** Steps of evidence are kept from further back than the others. */
    RebuiltBook book() {
        if (steps.stream().allMatch(step -> step.book.equals(LadderView.Depth.EMPTY) && step.trades.isEmpty())) {
            return RebuiltBook.none("No order rested or traded in " + symbol + " on " + market + " round this time.");
        }
        Step moment = moment();
        List<Step> shown = steps.stream()
                .filter(step -> step.evidence >= 0 || step.number >= moment.number - STEPS_BEFORE)
                .filter(step -> step.evidence >= 0 || step.number <= moment.number + STEPS_AFTER)
                .toList();
        List<RebuiltBook.Step> written = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            Step step = shown.get(i);
            long skipped = i == 0 ? 0 : step.number - shown.get(i - 1).number - 1;
            written.add(new RebuiltBook.Step(
                    step.event,
                    step.evidence < 0 ? null : step.evidence,
                    skipped == 0 ? null : skipped,
                    step.trades,
                    step.book));
        }
        return new RebuiltBook(null, market, symbol, shown.indexOf(moment), written);
    }

    /** The evidence at the alert's own time; for a timer's alert, the last step before it fell due. */
    private Step moment() {
        long time = alert.nanos();
        List<Step> before = new ArrayList<>(steps.subList(0, Math.min(raised, steps.size())));
        Collections.reverse(before);
        return before.stream()
                .filter(step -> step.evidence >= 0 && step.event.time() == time)
                .findFirst()
                .or(() -> before.stream()
                        .filter(step -> step.event.time() <= time)
                        .findFirst())
                .orElse(steps.get(0));
    }

    private void followChange(Event event) {
        String changed = CorporateAction.newSymbol(event);
        String former = event.optionalText(Field.SYMBOL);
        if (changed != null && former != null) {
            for (String name : List.copyOf(names)) {
                names.add(RootNames.after(name, former, changed));
                names.add(RootNames.after(name, changed, former));
            }
        }
    }

    private LadderView.Depth look() {
        return LadderView.of(
                engine == null
                        ? null
                        : engine.world().root(root).listings().stream()
                                .filter(listing -> listing.market().equals(market))
                                .flatMap(listing ->
                                        names.stream().flatMap(name -> Stream.ofNullable(listing.find(name))))
                                .findAny()
                                .orElse(null));
    }

    /** An earlier release may have written the same event with its fields in another order or form. */
    private static String asWrittenToday(Map<String, Object> evidence) {
        try {
            return Json.text(StoredEvents.of(evidence));
        } catch (BadEventException noEvent) {
            return Json.text(evidence);
        }
    }
}
