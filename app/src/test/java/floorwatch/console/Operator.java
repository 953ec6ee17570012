package floorwatch.console;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.cli.Cli;
import floorwatch.cli.Desk;
import floorwatch.kafka.client.SharedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Someone who runs {@code floorwatch users} on the shared broker. A link of theirs comes from no user. */
public final class Operator {
    private final Path config;

    public Operator(String prefix, Path folder) throws IOException {
        config = Files.writeString(folder.resolve(prefix + "-users.properties"), "topic.prefix=" + prefix);
    }

    /** Adds a user, and returns that user signed in. */
    public Client add(Desk desk, String name, String roles) {
        return desk.stranger().accept(token("add", name, "--roles", roles), name);
    }

    /** Runs a command that prints a link. */
    String token(String... arguments) {
        return users(arguments).strip().split("#", 2)[1];
    }

    String users(String... arguments) {
        Cli run = Cli.run(Stream.of(
                        Stream.of("users"),
                        Stream.of(arguments),
                        Stream.of("--bootstrap", SharedBroker.bootstrap(), "--config", config.toString()))
                .flatMap(part -> part)
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }
}
