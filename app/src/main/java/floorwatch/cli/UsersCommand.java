package floorwatch.cli;

import floorwatch.console.access.Accounts;
import floorwatch.console.access.Actor;
import floorwatch.console.access.Role;
import floorwatch.console.request.Refusal;
import floorwatch.console.web.Gatekeeper;
import floorwatch.console.web.WebServer;
import floorwatch.kafka.client.EmbeddedBroker;
import floorwatch.lifecycle.CannotStartException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "users",
        description = "Manage the console's users. Whoever may write the access topic can do this.",
        subcommands = {
            UsersCommand.ListAll.class,
            UsersCommand.Add.class,
            UsersCommand.Reset.class,
            UsersCommand.Remove.class,
            UsersCommand.History.class
        })
final class UsersCommand {
    /** Reaches the accounts through a cluster, or through the data folder of a service that is stopped. */
    abstract static class OnAccounts extends Subcommand {
        @Mixin
        private KafkaOptions kafka = new KafkaOptions();

        @Option(
                names = "--data",
                paramLabel = "DIR",
                description =
                        "In place of a running broker: the data folder of a `run` that is stopped, or has yet to start.")
        private @Nullable Path data;

        abstract void work(Accounts accounts);

        @Override
        public Integer call() {
            try (EmbeddedBroker broker = data == null ? null : EmbeddedBroker.start(data, 0);
                    Accounts accounts = new Accounts(
                            broker == null ? kafka.cluster() : broker.cluster(kafka.settings()),
                            InstantSource.system())) {
                work(accounts);
                return 0;
            } catch (Refusal e) {
                throw new CannotStartException(String.valueOf(e.getMessage()), e);
            }
        }

        Actor operator() {
            return Actor.atCommandLine(System.getProperty("user.name"));
        }

        void printLink(String name, String token) {
            terminal()
                    .line(new Gatekeeper(kafka.settings()).url(RunCommand.DEFAULT_HTTP_PORT) + WebServer.linkTo(token));
            terminal()
                    .note(
                            name
                                    + " chooses a password at this link, once and within a day. Put in the console's own host and port if they differ.");
        }
    }

    @Command(name = "list", description = "List the users and their roles.")
    static final class ListAll extends OnAccounts {
        @Override
        void work(Accounts accounts) {
            accounts.users()
                    .forEach(user -> terminal()
                            .show(user.name() + "  " + String.join(",", Role.labels(user.roles()))
                                    + (user.passwordHash() == null ? "  (no password yet)" : "")));
        }
    }

    @Command(name = "add", description = "Add a user, and print the one-time link at which they choose a password.")
    static final class Add extends OnAccounts {
        @Parameters(paramLabel = "NAME", description = "The name to sign in with.")
        private String name = "";

        @Option(
                names = "--roles",
                paramLabel = "ROLE",
                split = ",",
                required = true,
                description = "Any of viewer, analyst, author, admin and importer.")
        private List<String> roles = new ArrayList<>();

        @Override
        void work(Accounts accounts) {
            printLink(name, accounts.add(name, Role.of(roles), operator()));
        }
    }

    @Command(name = "reset", description = "End a user's password and sessions, and print a new one-time link.")
    static final class Reset extends OnAccounts {
        @Parameters(paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Override
        void work(Accounts accounts) {
            printLink(name, accounts.reset(name, operator()));
        }
    }

    @Command(name = "remove", description = "Remove a user. What they did stays in the histories.")
    static final class Remove extends OnAccounts {
        @Parameters(paramLabel = "NAME", description = "The user.")
        private String name = "";

        @Override
        void work(Accounts accounts) {
            accounts.remove(name, operator());
        }
    }

    @Command(name = "history", description = "List what was done to users, by whom and when, oldest first.")
    static final class History extends OnAccounts {
        @Parameters(paramLabel = "NAME", arity = "0..1", description = "Only this user, who may have been removed.")
        private @Nullable String name;

        @Override
        void work(Accounts accounts) {
            accounts.history(name)
                    .forEach(act -> terminal()
                            .show(act.time().truncatedTo(ChronoUnit.SECONDS) + "  " + act.by() + " " + act.summary()));
        }
    }
}
