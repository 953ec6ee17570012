package floorwatch.cli;

import floorwatch.bundle.Bundles;
import floorwatch.event.Spelling;
import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.kafka.journal.Skip;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.kafka.service.SkipDesk;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import floorwatch.provision.DrlText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "skip",
        description =
                "Get a stopped service past a rule or an event that it cannot process. What is skipped is on record.")
final class SkipCommand extends Subcommand {
    private static final Pattern ENTRY = Pattern.compile("(\\d{1,9}):(\\d{1,18})(?::(\\d{1,9}))?");

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "In place of a running broker: the service's data folder.")
    private @Nullable Path data;

    @Option(
            names = "--rule",
            paramLabel = "ID",
            description = "Do not run this rule on what is waiting now. May be repeated.")
    private List<String> rules = new ArrayList<>();

    @Option(
            names = "--entry",
            paramLabel = "PARTITION:OFFSET[:ENTRY]",
            description =
                    "Leave out the event at this place in the journal, or with no entry all of that record's. May be repeated.")
    private List<String> entries = new ArrayList<>();

    @Option(names = "--reason", paramLabel = "TEXT", required = true, description = "Why, for the record.")
    private String reason = "";

    @Option(names = "--author", paramLabel = "NAME", description = "Who has it skipped. Default: your login name.")
    private String author = System.getProperty("user.name");

    @Override
    public Integer call() {
        if (rules.isEmpty() && entries.isEmpty()) {
            throw new CannotStartException("name what to skip, with --rule or --entry");
        }
        if (Stream.of(author, reason).anyMatch(text -> text.isBlank() || text.length() > 2000)) {
            throw new CannotStartException("--author and --reason must each be from 1 to 2000 characters");
        }
        List<Matcher> places = entries.stream().distinct().map(ENTRY::matcher).toList();
        if (!places.stream().allMatch(Matcher::matches)) {
            throw new CannotStartException(
                    "--entry takes a partition, an offset and perhaps an entry, as in 2:1750:31");
        }
        try (EmbeddedBroker broker = data == null
                ? null
                : EmbeddedBroker.start(new DataFolder(data).requireBroker().path(), 0)) {
            Cluster cluster = broker == null ? kafka.cluster() : broker.cluster(kafka.settings());
            SkipDesk desk = new SkipDesk(cluster, broker != null, author, reason);
            requireKnown(cluster);
            rules.stream().distinct().forEach(desk::rule);
            places.forEach(place -> desk.entry(
                    Integer.parseInt(place.group(1)),
                    Long.parseLong(place.group(2)),
                    place.group(3) == null ? null : Integer.valueOf(place.group(3))));
            List<Skip> skips = desk.commit();
            skips.forEach(skip -> terminal().show(skip.told()));
            terminal()
                    .note(
                            skips.isEmpty()
                                    ? "Nothing is waiting, so nothing is skipped."
                                    : "Start the service again. A rule that is still in force will run on what comes next.");
            return 0;
        }
    }

    private void requireKnown(Cluster cluster) {
        Set<String> ids = new RuleDesk(cluster)
                .history(Bundles.packs()).changes().stream()
                        .flatMap(change -> change.bundle().rules().stream())
                        .distinct()
                        .flatMap(file -> DrlText.ids(file).stream())
                        .collect(Collectors.toCollection(TreeSet::new));
        for (String rule : rules) {
            if (!ids.contains(rule)) {
                throw new CannotStartException("this service has had no rule " + rule + Spelling.hint(rule, ids));
            }
        }
    }
}
