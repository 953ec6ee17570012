package floorwatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Java process that a test started, with its output in a file. Only such processes are ever signalled. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final Path log;

    public Child(Path folder, Map<String, String> environment, Class<?> main, Object... arguments) throws IOException {
        this(List.of(), folder, environment, main, arguments);
    }

    /** {@code within} goes before the command, and must become it. */
    Child(List<String> within, Path folder, Map<String, String> environment, Class<?> main, Object... arguments)
            throws IOException {
        List<String> command = new ArrayList<>(within);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
        log = Files.createTempFile(folder, main.getSimpleName(), ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** Waits for the output to match, and returns the pattern's first group. */
    public String await(String pattern) {
        while (true) {
            Matcher found = Pattern.compile(pattern).matcher(output());
            if (found.find()) {
                return found.group(1);
            }
            assertAlive();
            Pauses.pause(Duration.ofMillis(100));
        }
    }

    String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void assertAlive() {
        assertThat(process.isAlive()).as(this::output).isTrue();
    }

    void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Sends SIGTERM, and returns the exit status. */
    int stop() throws InterruptedException {
        process.destroy();
        return process.waitFor();
    }

    /** Returns the exit status. */
    int awaitEnd() throws InterruptedException {
        return process.waitFor();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
