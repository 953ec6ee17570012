package floorwatch.trader;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleHost;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Event;
import floorwatch.event.Field;
import floorwatch.event.Times;
import floorwatch.history.DayPrices;
import floorwatch.history.OwnerLedger;
import floorwatch.history.Security;
import floorwatch.history.Selection;
import floorwatch.kernel.Timers;
import floorwatch.output.Output;
import floorwatch.reference.Restatement;
import floorwatch.state.Deadline;
import floorwatch.state.Ledgers;
import floorwatch.state.Outbox;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.TraderInput;
import floorwatch.state.World;
import floorwatch.vocabulary.Fact;
import floorwatch.vocabulary.News;
import floorwatch.vocabulary.OwnerAlert;
import floorwatch.vocabulary.OwnerFill;
import floorwatch.vocabulary.PriceChange;
import floorwatch.vocabulary.Signal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Takes the market stage's inputs in order, keeps the ledgers, and shows each owner's facts to the rules. Nothing of one owner depends on another,
 * so owners can be partitioned. One thread at a time may use it.
 */
public final class TraderEngine implements AutoCloseable {
    private static final long DAY = 86_400 * Times.SECOND;

    /** A market's date may be a day either side of UTC's. */
    private static final long SPARE_DAYS = 2;

    private final World world;
    private final RuleHost rules;

    private final Deque<TraderInput> ownAlerts = new ArrayDeque<>();

    public TraderEngine(RuleSet ruleSet, Consumer<Output> sink) {
        world = new World(new Outbox(sink, false, ruleSet.version()), ruleSet.parameters(), new Ledgers());
        rules = new RuleHost(world, ruleSet);

        world.traders().connect(ownAlerts::add);
    }

    public World world() {
        return world;
    }

    public RuleSet rules() {
        return rules.rules();
    }

    /** Has every firing of a rule reported. */
    public void onFiring(Consumer<RuleEntry> listener) {
        rules.onFiring(listener);
    }

    /** Changes the rules from here on. Ledgers and memos carry over. */
    public void use(RuleSet ruleSet) {
        rules.use(ruleSet);
    }

    @Override
    public void close() {
        rules.close();
    }

    void take(TraderInput input) {
        Event declaration = input.where().declaration();
        if (declaration != null
                && !declaration.equals(
                        world.directory().declaration(input.where().market()))) {
            world.directory().declare(declaration);
        }
        if (input.owner() != null) {
            ofOwner(input, input.owner());
        } else {
            ofRoot(input, requireNonNull(input.where().underlying()));
        }
        followOwnAlerts();
    }

    /** Fires the timers that are due, and once a day lets go of what no window can reach. */
    void advanceTo(long time) {
        for (Timers.Timer<Deadline> timer = world.timers().pollDue(time);
                timer != null;
                timer = world.timers().pollDue(time)) {
            reach(timer.due());
            rules.showDue((StoredMemo) timer.subject());
            followOwnAlerts();
        }
        reach(time);
    }

    private void reach(long time) {
        long day = Math.floorDiv(time, DAY);
        if (day > Math.floorDiv(world.clock(), DAY) && world.parameters().readsTraders()) {
            world.ledgers().forgetBefore(day - world.parameters().traderDays() - SPARE_DAYS, day * DAY);
            world.dropBlankRoots();
        }
        world.reach(time);
    }

    private void ofOwner(TraderInput input, String owner) {
        Scope scope = Scope.ofOwner(world, owner, input);
        OwnerLedger ledger = world.ledgers().of(owner);
        if (input.kind() != TraderInput.Kind.AMENDMENT) {
            ledger.named(input.where().member(), input.where().account());
        }
        scope.root().renewals(0);
        switch (input.kind()) {
            case FILL -> {
                OwnerFill fill = new OwnerFill(scope, input, ledger);
                ledger.add(new OwnerLedger.Fill(
                        input.time(),
                        scope.day().toEpochDay(),
                        fill.trade(),
                        security(scope, owner),
                        fill.account(),
                        fill.side().equals("buy"),
                        fill.quantity(),
                        fill.price(),
                        input.event()));
                rules.show(scope, fill);
            }
            case POSITION ->
                ledger.hold(
                        security(scope, owner),
                        input.where().account(),
                        held -> input.event().decimal(Field.NET_QTY));
            case AMENDMENT ->
                ledger.amend(
                        new OwnerLedger.Fill(
                                whole(input, "traded"),
                                whole(input, "day"),
                                requireNonNull(input.text("trade")),
                                security(scope, owner),
                                input.where().account(),
                                "buy".equals(input.text("side")),
                                requireNonNull(input.number("wasQty")),
                                requireNonNull(input.number("wasPrice")),
                                input.event()),
                        requireNonNull(input.number("qty")),
                        requireNonNull(input.number("price")));
            case SIGNAL -> rules.show(scope, new Signal(scope, input, ledger));
            default -> {
                ledger.alerted(input.event());
                int earlier = ownAlerts.size();
                rules.show(scope, new OwnerAlert(scope, input, ledger));
                // An alert about an alert is not shown, or a rule would feed itself.
                List<TraderInput> raised = ownAlerts.stream().skip(earlier).toList();
                raised.forEach(alert -> ownAlerts.removeLast());
                raised.forEach(alert -> ledger.alerted(alert.event()));
            }
        }
    }

    private static long whole(TraderInput input, String name) {
        return requireNonNull(input.number(name)).longValueExact();
    }

    private void ofRoot(TraderInput input, String name) {
        Ledgers.RootHistory root = world.ledgers().root(name);
        switch (input.kind()) {
            case PRICES -> {
                DayPrices day =
                        DayPrices.of((List<?>) requireNonNull(input.values().get("prices")));
                root.keep(requireNonNull(input.where().symbol()), day);
                if (input.flag("changed")) {
                    showHolders(input, root, (scope, ledger) -> new PriceChange(scope, input, ledger, day.last()));
                }
            }
            case NEWS -> {
                root.news(input.event());
                showHolders(input, root, (scope, ledger) -> new News(scope, input, ledger));
            }
            case RESTATEMENT ->
                world.ledgers().restate(name, requireNonNull(input.where().symbol()), Restatement.ofParts((List<?>)
                        requireNonNull(input.values().get("change"))));
            case SYMBOL_CHANGE -> rename(input, name);
            default ->
                root.holders()
                        .keySet()
                        .forEach(owner ->
                                amendLatest(input, name, world.ledgers().of(owner)));
        }
    }

    private void rename(TraderInput input, String root) {
        String from = requireNonNull(input.text("formerSymbol"));
        String to = requireNonNull(input.where().symbol());
        world.ledgers().rename(requireNonNull(input.text("formerRoot")), root, from, to);
        for (String owner : world.ledgers().root(root).holders().keySet()) {
            Scope scope = Scope.ofOwner(world, owner, input);
            world.memos().rename(scope.root(), from, to);
            rules.followMemory(scope);
        }
    }

    /** For a trade of which the market stage knows only the id. */
    private void amendLatest(TraderInput input, String root, OwnerLedger ledger) {
        Selection inRoot = Selection.ALL.where(Selection.By.ROOT, root);
        ledger.fills(
                        input.where().symbol() == null
                                ? inRoot
                                : inRoot.where(
                                        Selection.By.SYMBOL, input.where().symbol()),
                        input.time())
                .filter(fill -> fill.trade().equals(input.text("trade")))
                .toList()
                .forEach(fill -> ledger.amend(
                        fill,
                        requireNonNullElse(input.number("qty"), fill.qty()),
                        requireNonNullElse(input.number("price"), fill.price())));
    }

    private void showHolders(TraderInput input, Ledgers.RootHistory root, BiFunction<Scope, OwnerLedger, Fact> facts) {
        for (String owner : root.holders().keySet()) {
            Scope scope = Scope.ofOwner(world, owner, input);
            rules.show(scope, facts.apply(scope, world.ledgers().of(owner)));
        }
    }

    private void followOwnAlerts() {
        for (TraderInput alert = ownAlerts.poll(); alert != null; alert = ownAlerts.poll()) {
            ofOwner(alert, requireNonNull(alert.owner()));
        }
    }

    /** Numbers the scope's security, and notes that the owner has an interest in its root. */
    private int security(Scope scope, String owner) {
        String root = requireNonNull(scope.underlying());
        world.ledgers().root(root).holders().merge(owner, scope.day().toEpochDay(), Math::max);

        return world.ledgers().securities().numberOf(Security.of(root, requireNonNull(scope.symbol()), scope.terms()));
    }
}
