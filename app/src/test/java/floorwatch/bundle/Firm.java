package floorwatch.bundle;

import static java.util.Objects.requireNonNull;

import floorwatch.drools.session.RuleSet;
import floorwatch.kafka.publish.Contribution;
import floorwatch.kafka.publish.Contribution.Kind;
import floorwatch.kafka.publish.Decider;
import floorwatch.kafka.publish.Edit;
import floorwatch.kafka.publish.RuleChange;
import floorwatch.kafka.publish.RuleHistory;
import floorwatch.kafka.publish.Startup;
import floorwatch.provision.Layer;
import floorwatch.provision.Packs;
import floorwatch.provision.Parameters;
import floorwatch.provision.RuleBundle;
import floorwatch.provision.TextFile;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A service's deciding code with a list in place of its topics. Every request and answer passes through its stored form. */
final class Firm {
    /** One name as a symbol and as an account, at the start of 2026. */
    record Named(@Nullable String symbol, @Nullable String account) implements Parameters.Place {
        Named(String name) {
            this(name, name);
        }

        @Override
        public String marketName() {
            return "M";
        }

        @Override
        public @Nullable String underlying() {
            return symbol;
        }

        @Override
        public long time() {
            return 1_767_225_600_000_000_000L;
        }

        @Override
        public ZoneId zone() {
            return ZoneOffset.UTC;
        }
    }

    private final List<byte[]> topic = new ArrayList<>();
    private @Nullable ServicePolicy policy;
    private RuleHistory history = new RuleHistory(Bundles.packs());

    /** As an earlier release left it. */
    void store(byte[] change) {
        topic.add(change);
    }

    /** Gives the notices. */
    List<String> start(RuleBundle release, Layer own, boolean needsApproval) {
        Packs packs = new Packs(release);
        policy = new ServicePolicy(Bundles.compile(packs.under(own)), needsApproval, packs);
        Startup startup = new Startup(
                policy,
                new RuleHistory(packs).with(topic.stream().map(RuleChange::read).toList()),
                "operator");
        startup.changes().forEach(change -> topic.add(change.record("").value()));
        history = startup.history();
        return startup.notices();
    }

    RuleChange ask(String action, String author, Edit edit) {
        RuleChange request = RuleChange.request(action, author, "Why", edit);
        RuleChange answer = new Decider(policy())
                .answer(
                        history,
                        RuleChange.read((policy().needsApproval() ? request.approvedBy("second") : request)
                                .record("")
                                .value()));
        topic.add(answer.record("").value());
        history = history.with(List.of(answer));
        return answer;
    }

    /** The files' paths are their places. */
    RuleChange publish(String author, String folder, Layer files) {
        return ask(
                RuleChange.PUBLISH,
                author,
                Edit.giving(
                        Stream.concat(
                                        Stream.of(Contribution.of(
                                                Kind.FOLDER, author, folder, files.withSheets(List.of()))),
                                        files.sheets().stream()
                                                .map(sheet -> Contribution.ofSheet(
                                                        Kind.SHEET_IN_FOLDER, author, sheet.path(), sheet)))
                                .toList(),
                        null));
    }

    RuleChange update(String author, String path, String text) {
        return ask(
                RuleChange.PUBLISH,
                author,
                Edit.giving(List.of(Contribution.ofSheet(Kind.SHEET, author, path, new TextFile(path, text))), null));
    }

    RuleChange rollBack(RuleChange target) {
        return ask(RuleChange.ROLLBACK, "anyone", history.rollbackTo(target));
    }

    RuleChange undo(RuleChange target) {
        return ask(RuleChange.UNDO, "anyone", history.undoing(target));
    }

    RuleHistory history() {
        return history;
    }

    RuleChange inForce() {
        return history.inForce().orElseThrow();
    }

    /** As the engine gets them from the journal. */
    RuleSet running() {
        return policy().compile(inForce().bundle());
    }

    List<String> ids() {
        return running().rules().stream()
                .map(rule -> rule.provision().id())
                .distinct()
                .toList();
    }

    /** Those of these names that are on the restricted list. */
    List<String> restricted(String... names) {
        return Stream.of(names)
                .filter(name -> running().parameters().list("restricted").reason(new Named(name)) != null)
                .toList();
    }

    String value(String key, String symbol) {
        return String.valueOf(running().parameters().get(key, new Named(symbol)));
    }

    private ServicePolicy policy() {
        return requireNonNull(policy);
    }
}
