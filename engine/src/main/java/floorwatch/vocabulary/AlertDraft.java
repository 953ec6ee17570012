package floorwatch.vocabulary;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import floorwatch.event.Event;
import floorwatch.event.Fields;
import floorwatch.event.Times;
import floorwatch.measure.Episodes;
import floorwatch.output.Alert;
import floorwatch.output.Outcome;
import floorwatch.provision.Exemption;
import floorwatch.provision.ParameterUse;
import floorwatch.provision.Provision;
import floorwatch.state.Counts;
import floorwatch.state.Outbox;
import floorwatch.state.Scope;
import floorwatch.state.StoredMemo;
import floorwatch.state.TraderInput;
import floorwatch.state.World;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An alert being put together. It starts with the member, account, orders and evidence of its fact. */
public final class AlertDraft {
    private static final int MOST_EVIDENCE = 100;
    private static final int MOST_LISTED = 1000;
    private static final Pattern SPACES = Pattern.compile("\\s{2,}|[\\s&&[^ ]]");

    private final Scope scope;
    private final Provision provision;
    private final String template;

    /** Ids, events and actions, in the order given. They are gone through only if the alert is raised, which in an episode most are not. */
    private final List<Object> cited = new ArrayList<>();

    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, Object> words = new HashMap<>();
    private @Nullable String member;
    private @Nullable String account;
    private final List<String> steps = new ArrayList<>();
    private boolean exempt;
    private @Nullable Duration quiet;
    private @Nullable String episode;
    private @Nullable Instant schemeBegan;

    /** The event whose fields the message may name. */
    private Event subject;

    AlertDraft(Scope scope, String template) {
        this.scope = scope;
        this.subject = scope.event();
        this.provision = scope.outbox().firing();
        this.template = requireNonNull(template, "an alert needs a message");
    }

    /** Adds something measured, or a limit. A missing value is left out. */
    public AlertDraft value(String name, @Nullable Object value) {
        if (value != null) {
            Object plain = Sentences.plain(value, scope.zone());
            values.put(
                    requireNonNull(name),
                    plain instanceof List<?> items && items.size() > MOST_LISTED
                            ? items.subList(0, MOST_LISTED)
                            : plain);
        }
        return word(name, value);
    }

    /** Gives the message a placeholder that is not one of the alert's values. */
    public AlertDraft word(String name, @Nullable Object value) {
        if (value != null) {
            words.put(
                    name,
                    value instanceof Amount
                            ? value
                            : value instanceof Number
                                    ? Sentences.plain(value, scope.zone())
                                    : Sentences.shown(value, scope.zone()));
        }
        return this;
    }

    /** Names the member at fault. */
    public AlertDraft member(@Nullable String atFault) {
        member = atFault;
        return this;
    }

    /** Names the account at fault. */
    public AlertDraft account(@Nullable String atFault) {
        account = atFault;
        return this;
    }

    /** Adds an id to the orders involved. */
    public AlertDraft order(@Nullable String id) {
        if (id != null) {
            cited.add(id);
        }
        return this;
    }

    /** Adds an order to those involved, and its events to the evidence. */
    public AlertDraft about(@Nullable OpenOrder order) {
        if (order != null) {
            order(order.id());
            cited.addAll(order.history());
        }
        return this;
    }

    /** Adds each order of a group, and its events. */
    public AlertDraft about(Orders group) {
        group.views().forEach(this::about);
        return this;
    }

    /** Adds a memo's event to the evidence, and its ref to the orders involved if that is an order's id or a notice's ref. */
    public AlertDraft about(Memo memo) {
        return order(memo.isAboutOrder() ? memo.ref() : null).cite(memo.event());
    }

    /** Makes it an alert about the memo's event: its member and account are at fault, and its fields are the placeholders. */
    public AlertDraft concerning(Memo memo) {
        subject = memo.event();
        return member(memo.member()).account(memo.account()).about(memo);
    }

    /** Adds a memo's event to the evidence. */
    public AlertDraft evidence(Memo memo) {
        return cite(memo.event());
    }

    /** Adds each of several memos. */
    public AlertDraft about(List<?> memos) {
        memos.stream()
                .map(Memo.class::cast)
                .sorted(Comparator.comparing(Memo::time).thenComparing(memo -> String.valueOf(memo.ref())))
                .forEach(this::about);
        return this;
    }

    /** Adds the orders and events of the latest of a trader's actions. */
    public AlertDraft about(Recent actions) {
        cited.add(requireNonNull(actions));
        return this;
    }

    /** Adds an owner's latest fills in a span of days to the evidence, and a notice for each day and symbol that they do not cover. */
    public AlertDraft about(Trading trading) {
        cited.add(requireNonNull(trading));
        return this;
    }

    /** Adds a notice of each of an owner's holdings. */
    public AlertDraft about(Holdings holdings) {
        holdings.evidence().forEach(this::cite);
        return this;
    }

    /** Adds a notice of each of an owner's earlier alerts. */
    public AlertDraft about(PastAlerts alerts) {
        alerts.evidence().forEach(this::cite);
        return this;
    }

    /** Adds a sentence, with placeholders like the message's, to the story in the value steps. */
    public AlertDraft step(String sentence) {
        steps.add(requireNonNull(sentence));
        return this;
    }

    /** Makes it one alert an episode: it is not raised if this rule id would have raised one for the same market, symbol, member and account within this time; in the trader stage, for the same owner. */
    public AlertDraft oncePerEpisode(Duration quietTime) {
        quiet = quietTime;
        return this;
    }

    /** As oncePerEpisode, but an episode is one name's, such as an owner and a side, whatever the member and account. */
    public AlertDraft oncePerEpisode(Duration quietTime, String name) {
        episode = name;
        return oncePerEpisode(quietTime);
    }

    /**
     * Makes it one alert for an owner's scheme of this name, in all the root's markets and symbols and under any rule, until that has been quiet for this time. Each finding
     * that began after the last was found is a repeat. A later alert has their count in the value repeats, and abuse.scorePerRepeat on its score for each.
     */
    public AlertDraft oncePerScheme(Duration quietTime, String name, Instant began) {
        schemeBegan = began;
        return oncePerEpisode(quietTime, name);
    }

    /** Gives it the value score: abuse.scoreAtThreshold where a measure has just passed its threshold, and half of the way from there to 100 at twice that. */
    public AlertDraft score(Object measure, Object threshold) {
        BigDecimal share = requireNonNullElse(Arithmetic.ratio(threshold, measure), BigDecimal.ONE)
                .min(BigDecimal.ONE)
                .max(BigDecimal.ZERO);
        return value(
                "score",
                Math.max(
                        0,
                        100
                                - Arithmetic.roundUp(share.multiply(BigDecimal.valueOf(
                                        100 - Math.min(100, weight(ParameterUse.SCORE_AT_THRESHOLD)))))));
    }

    /** If this is true, the alert is not raised, and is counted as excused under the rule's id. */
    public AlertDraft unlessExempt(boolean claimed) {
        exempt |= claimed;
        return this;
    }

    AlertDraft cite(Event event) {
        cited.add(event);
        return this;
    }

    void send() {
        if (exempt) {
            countAsExcused("marked exempt");
            return;
        }
        Exemption exemption = exemption();
        if (quiet != null && prolongsEpisode(quiet, exemption != null)) {
            return;
        }
        Outbox outbox = scope.outbox();
        String message = sentence(template);
        List<String> orders = citedOf(String.class).limit(MOST_LISTED).toList();
        if (!steps.isEmpty()) {
            values.put("steps", steps.stream().map(this::sentence).toList());
        }
        if (!outbox.isNew(Arrays.asList(provision.id(), message, member, account, orders))) {
            return;
        }
        if (exemption != null) {
            countAsExcused("under an exemption");
            Map<String, Object> silenced = new Fields()
                    .with("message", message)
                    .with("member", member)
                    .with("account", account)
                    .with("reason", exemption.reason())
                    .with("exemption", exemption.place())
                    .map();
            outbox.outcome(
                    scope,
                    provision.id(),
                    orders.isEmpty() ? null : orders.get(0),
                    Outcome.EXEMPTED,
                    null,
                    null,
                    silenced);
        } else {
            String id = outbox.send(
                    scope,
                    provision.id(),
                    heading -> new Alert(
                            heading,
                            provision.severity(),
                            member,
                            account,
                            message,
                            provision.citation(),
                            orders,
                            Collections.unmodifiableMap(values),
                            inOrder(),
                            outbox.rulesVersion()));
            if (scope.traders().isOpen()) {
                tell(
                        TraderInput.Kind.ALERT,
                        List.of(Notices.ofAlert(scope, id, provision, member, account, message)),
                        Map.of());
            }
        }
    }

    /** Tells the trader stage of its trader. With no events, the evidence goes. */
    void tell(TraderInput.Kind kind, List<Event> events, Map<String, Object> told) {
        List<Event> evidence = !events.isEmpty()
                ? events
                : Stream.concat(
                                inOrder().stream().filter(event -> !event.equals(scope.event())),
                                Stream.of(scope.event()))
                        .toList();
        scope.traders().tell(kind, scope, member, account, evidence, told);
    }

    @Nullable
    Exemption exemption() {
        return scope.parameters().exemption(provision.id(), scope.about(member, account));
    }

    private void countAsExcused(String why) {
        World world = scope.world();
        String title = Counts.Reason.of(true, provision).because();
        world.counts()
                .add(
                        new Counts.Reason(true, provision.id(), title + ", " + why),
                        world.answersFor(scope.root()) ? 1 : 0);
    }

    private String sentence(String pattern) {
        return Sentences.sentence(
                SPACES.matcher(pattern.strip()).replaceAll(" "), this::placeholder, scope.zone(), scope.currency());
    }

    private <T> Stream<T> citedOf(Class<T> type) {
        return cited.stream()
                .flatMap(one -> one instanceof Recent actions
                        ? actions.latest().flatMap(action -> Stream.of(action.entry(), action.order(), action.event()))
                        : one instanceof Trading trading
                                ? (type == Event.class ? trading.evidence() : Stream.empty())
                                : Stream.of(one))
                .filter(type::isInstance)
                .map(type::cast)
                .distinct();
    }

    /** What is silenced has episodes of its own, so that it holds back no alert. */
    private boolean prolongsEpisode(Duration quietTime, boolean silenced) {
        String kind = StoredMemo.EPISODE
                + (schemeBegan == null ? provision.id() : "a scheme of " + episode)
                + (silenced ? ", exempted" : "");
        if (schemeBegan != null) {
            countRepeats(ofOwner(kind + ", repeats"), schemeBegan);
            return Episodes.prolong(scope, ofOwner(kind), quietTime);
        }
        return Episodes.prolong(
                scope,
                scope.world().isOfTraders()
                        ? new StoredMemo.Subject(scope.root().name(), kind, null, null, null, null, episode)
                        : new StoredMemo.Subject(
                                scope.root().name(),
                                kind,
                                scope.marketName(),
                                scope.symbol(),
                                episode == null ? member : null,
                                episode == null ? account : null,
                                episode),
                quietTime);
    }

    private StoredMemo.Subject ofOwner(String kind) {
        return new StoredMemo.Subject(scope.root().name(), kind, null, null, null, null, scope.owner(member, account));
    }

    private void countRepeats(StoredMemo.Subject key, Instant began) {
        Object remembered = scope.parameters().optional(ParameterUse.REPEATS_WITHIN, scope.about(member, account));
        long repeats = Episodes.repeats(
                scope, key, Times.nanos(began), remembered instanceof Duration time ? time : Duration.ZERO);
        value("repeats", repeats);
        if (values.get("score") instanceof Number score) {
            value("score", Math.min(100, score.longValue() + repeats * weight(ParameterUse.SCORE_PER_REPEAT)));
        }
    }

    private long weight(String parameter) {
        return scope.parameters().optional(parameter, scope.about(member, account)) instanceof BigDecimal weight
                ? weight.longValue()
                : 0;
    }

    /** By time, the fact's own event last among equals. Of too many, the first and the last are kept. */
    private List<Event> inOrder() {
        // The trader stage may hold one event twice, as each of its inputs is read by itself.
        Set<Object> seen = new HashSet<>();
        List<Event> sorted = new ArrayList<>(citedOf(Event.class)
                .filter(event -> !scope.world().isOfTraders() || seen.add(event.fields()))
                .toList());
        sorted.sort(Comparator.comparingLong(Event::time)
                .thenComparing(event -> !scope.world().isOfTraders() && event.equals(scope.event())));
        if (sorted.size() > MOST_EVIDENCE) {
            sorted.subList(MOST_EVIDENCE / 2, sorted.size() - MOST_EVIDENCE / 2).clear();
        }
        return List.copyOf(sorted);
    }

    private @Nullable Object placeholder(String name) {
        Object word = words.get(name);
        if (word != null) {
            return word;
        }
        return switch (name) {
            case "member" -> requireNonNullElse(member, "An unnamed member");
            case "account" -> account;
            case "owner" -> scope.owner(member, account);
            case "symbol" -> scope.symbol() != null ? scope.symbol() : scope.underlying();
            case "underlying" -> scope.underlying();
            case "market" -> scope.marketName();
            case "time" -> Times.instant(scope.time());
            default -> subject.fields().get(name);
        };
    }
}
