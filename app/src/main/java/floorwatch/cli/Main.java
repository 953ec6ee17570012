package floorwatch.cli;

import static java.util.Objects.requireNonNullElse;

import floorwatch.formats.blotter.UnreadBlotter;
import floorwatch.kafka.client.Variables;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.TemporaryFolder;
import floorwatch.provision.BadRulesException;
import floorwatch.report.Prose;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code floorwatch} command. */
@Command(
        name = "floorwatch",
        description = "Market surveillance that re-runs the venue's own rulebook.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "1:done, but some records were dead letters or a check failed", "2:could not start"})
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            OpenCommand.class,
            ReplayCommand.class,
            RunCommand.class,
            FeedCommand.class,
            DropCopyCommand.class,
            TailCommand.class,
            TopicsCommand.class,
            ConvertCommand.class,
            RulesCommand.class,
            BacktestCommand.class,
            UsersCommand.class,
            SkipCommand.class,
            BackupCommand.class,
            RestoreCommand.class);

    private final Terminal terminal;

    private Main(Terminal terminal) {
        this.terminal = terminal;
    }

    public static void main(String[] arguments) {
        System.setProperty(
                "org.slf4j.simpleLogger.defaultLogLevel", requireNonNullElse(System.getenv("FLOORWATCH_LOG"), "off"));
        System.setProperty("org.slf4j.simpleLogger.showDateTime", "true");
        System.setProperty("log4j2.statusLoggerLevel", "off");
        System.setProperty("log4j2.simplelogLevel", "off");
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Boolean.getBoolean("floorwatch.terminal"));
        Variables.warnings(System.getenv()).forEach(warning -> terminal.note("Warning: " + Prose.safe(warning)));
        // A shutdown hook waits for this thread, so the ordinary exit would deadlock after a signal.
        Runtime.getRuntime().halt(run(terminal, arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        CommandLine line = new CommandLine(new Main(terminal));
        commandsFor(arguments).forEach(line::addSubcommand);
        line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setOut(terminal.outWriter())
                .setErr(terminal.errWriter())
                .setParameterExceptionHandler((e, all) -> terminal.fail(e.getMessage() + " (see "
                        + e.getCommandLine().getCommandSpec().qualifiedName() + " --help)"))
                .setExecutionExceptionHandler((e, command, parsed) -> explain(terminal, e));
        try {
            int status = line.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
            terminal.flush();
            return status;
        } catch (Terminal.Closed | CannotStartException | OutOfMemoryError | LinkageError e) {
            return explain(terminal, e);
        }
    }

    Terminal terminal() {
        return terminal;
    }

    /** Reading a command's options takes time, so when one is named the others are left out. */
    private static List<Class<?>> commandsFor(String[] arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    private static int explain(Terminal terminal, Throwable failure) {
        if (failure instanceof Terminal.Closed) {
            return 0;
        }
        org.slf4j.LoggerFactory.getLogger(Main.class).error("the command failed", failure);
        if (failure instanceof UnreadBlotter blotter && !blotter.mapping.isEmpty()) {
            int status = terminal.fail(String.valueOf(failure.getMessage()));
            terminal.note("\n# A mapping to start from. Save it, mend it, and give it with --mapping.");
            blotter.mapping.forEach(terminal::tell);
            return status;
        }
        Optional<String> ofTemporaryFolder = TemporaryFolder.blamedFor(failure);
        if (ofTemporaryFolder.isPresent()) {
            return terminal.fail(ofTemporaryFolder.get());
        }
        if (failure instanceof CannotStartException || failure instanceof BadRulesException) {
            return terminal.fail(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof OutOfMemoryError) {
            return terminal.fail("out of memory; give Java more, as in JAVA_OPTS=-Xmx4g");
        }
        return terminal.fail(failure + " (FLOORWATCH_LOG=error shows where)");
    }

    /** Reads the version from the jar. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "Floorwatch " + requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
