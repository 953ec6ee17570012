package floorwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import floorwatch.backtest.Backtest;
import floorwatch.backtest.Report;
import floorwatch.backtest.ReportPage;
import floorwatch.bundle.Bundles;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.WrittenDates;
import floorwatch.formats.Inputs;
import floorwatch.formats.json.Json;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.report.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "backtest",
        description = "Run candidate rules beside the current ones on the same history, and show what would change.")
final class BacktestCommand extends Subcommand {
    @Mixin
    private InputOptions files = new InputOptions();

    @Mixin
    private RuleOptions candidate = new RuleOptions();

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--journal",
            description = "Use a service's journal in place of files, and its rules as the current ones.")
    private boolean journal;

    @Option(
            names = "--current-rules",
            paramLabel = "DIR",
            description = "The current rules, if they are not the shipped ones or a service's.")
    private @Nullable Path currentFolder;

    @Option(names = "--current-params", paramLabel = "FILE", description = "The current parameters. May be repeated.")
    private List<Path> currentParameters = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Compare from this time on. With no offset, it is New York time.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Compare up to, and not including, this time.")
    private @Nullable String to;

    @Option(
            names = "--sweep",
            paramLabel = "RULE.PARAMETER=A,B,C",
            description = "Also try the candidate at each of these values.")
    private @Nullable String sweep;

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Option(names = "--html", paramLabel = "FILE", description = "Also write the result as a self-contained page.")
    private @Nullable Path page;

    @Override
    public Integer call() {
        if (journal == files.isGiven()) {
            throw new CannotStartException("name the history: one or more FILEs, or else --journal");
        }
        Instant first = moment("--from", from, Instant.MIN);
        Instant end = moment("--to", to, Instant.MAX);
        Backtest test = new Backtest(current(), candidate.compile(terminal()), sweep, first, end);
        Summary summary = new Summary();
        if (journal) {
            test.runJournal(kafka.cluster());
        } else {
            try (Inputs inputs = files.open();
                    Backtest.Run run = test.run()) {
                Reading reading = new Reading(inputs, summary, terminal());
                reading.eachTimed(
                        (record, place) -> {
                            run.enter(place);
                            Optional.ofNullable(record.offerTo(run::accept)).ifPresent(reading::report);
                        },
                        reading::report);
            }
        }
        Report report = Report.of(test);
        terminal().line(json ? Json.write(report) : report.text().getBytes(UTF_8));
        if (page != null) {
            try {
                Files.writeString(page, ReportPage.of(report));
            } catch (IOException e) {
                throw CannotStartException.of(page, e);
            }
        }
        return summary.exitStatus();
    }

    private RuleSet current() {
        boolean running = (journal || kafka.isGiven()) && currentFolder == null && currentParameters.isEmpty();
        return Bundles.compile(
                running
                        ? new RuleDesk(kafka.cluster()).inForce().bundle()
                        : Bundles.of(currentFolder, currentParameters));
    }

    private static Instant moment(String flag, @Nullable String text, Instant otherwise) {
        return requireNonNullElse(WrittenDates.moment(flag, text, CannotStartException::new), otherwise);
    }
}
