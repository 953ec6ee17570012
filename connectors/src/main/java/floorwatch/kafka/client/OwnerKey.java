package floorwatch.kafka.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How the owner of a data folder signs in to its embedded broker: a port, and a secret that is made at the first start. It is kept in the folder as
 * settings for any Kafka client. While the broker runs there is a copy in the owner's home folder, under the broker's usual port, where commands find it.
 */
record OwnerKey(int port, String secret) {
    /** With this the secret is never sent, so a program that takes the port while the broker is away does not learn it. */
    static final String MECHANISM = "SCRAM-SHA-256";

    private static final Pattern WRITTEN = Pattern.compile(
            "(?s).*bootstrap\\.servers=127\\.0\\.0\\.1:(\\d{1,5})\\R.*password=\"(\\p{XDigit}{64})\".*");
    private static final Pattern PROCESS = Pattern.compile("# process (\\d{1,18})");
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(?:\\w+://)?(?:127\\.0\\.0\\.1|localhost):(\\d{1,5})");

    /** The folder's key, or a new one with no port yet. */
    static OwnerKey of(DataFolder folder) {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        return parse(read(folder.clientSettings()))
                .orElse(new OwnerKey(0, HexFormat.of().formatHex(secret)));
    }

    /** The key of this user's embedded broker, if one is running at that address. */
    static Optional<OwnerKey> find(String bootstrap) {
        Matcher address = LOOPBACK.matcher(bootstrap.strip());
        String text = address.matches() ? read(copy(Integer.parseInt(address.group(1)))) : "";
        return isOfRunningBroker(text) ? parse(text) : Optional.empty();
    }

    OwnerKey at(int newPort) {
        return new OwnerKey(newPort, secret);
    }

    String login() {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"owner\" password=\""
                + secret + "\";";
    }

    Map<String, String> settings() {
        return new TreeMap<>(Map.of(
                "bootstrap.servers",
                EmbeddedBroker.HOST + ":" + port,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                MECHANISM,
                "sasl.jaas.config",
                login()));
    }

    void keep(DataFolder folder) {
        try {
            DataFolder.write(folder.clientSettings(), text().getBytes(ISO_8859_1));
        } catch (IOException e) {
            throw CannotStartException.of(folder.clientSettings(), e);
        }
    }

    /** A user with no home folder can still give commands the folder's own file, as a refusal tells them. */
    void announce(int usualPort) {
        try {
            Path copy = copy(usualPort);
            try (Stream<Path> others = Files.list(Files.createDirectories(copy.resolveSibling("")))) {
                others.filter(other -> other.toString().endsWith(".properties") && !isOfRunningBroker(read(other)))
                        .forEach(stale -> stale.toFile().delete());
            }
            DataFolder.write(copy, ("# process " + ProcessHandle.current().pid() + "\n" + text()).getBytes(ISO_8859_1));
        } catch (IOException e) {
            org.slf4j.LoggerFactory.getLogger(OwnerKey.class).warn("commands will not find the broker's secret", e);
        }
    }

    static void withdraw(int usualPort) {
        var unused = copy(usualPort).toFile().delete();
    }

    @Override
    public String toString() {
        return "the owner's key for port " + port;
    }

    private String text() {
        return settings().entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue() + "\n")
                .collect(Collectors.joining());
    }

    /** A broker that was killed leaves its copy, and after a reboot another program may have its number. */
    private static boolean isOfRunningBroker(String copy) {
        Matcher process = PROCESS.matcher(copy);
        return process.lookingAt()
                && ProcessHandle.of(Long.parseLong(process.group(1)))
                        .filter(found -> found.info().command().orElse("java").contains("java"))
                        .isPresent();
    }

    private static Path copy(int usualPort) {
        return Path.of(System.getProperty("user.home"), ".floorwatch", "brokers", usualPort + ".properties");
    }

    private static Optional<OwnerKey> parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        return parts.matches()
                ? Optional.of(new OwnerKey(Integer.parseInt(parts.group(1)), parts.group(2)))
                : Optional.empty();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException none) {
            return "";
        }
    }
}
