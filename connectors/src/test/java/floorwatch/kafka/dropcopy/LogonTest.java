package floorwatch.kafka.dropcopy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Settings;
import floorwatch.kafka.client.SharedBroker;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Pauses;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Calendar;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quickfix.DefaultSessionSchedule;
import quickfix.SessionID;

@Timeout(120)
class LogonTest {
    private static final String SECRET = "not-to-be-shown";
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    static Path keys;

    @TempDir
    Path folder;

    private final List<String> notes = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void makeCertificates() throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        for (String name : List.of("dns:localhost", "ip:127.0.0.1", "dns:other.test")) {
            Process making = new ProcessBuilder(
                            keytool,
                            "-genkeypair",
                            "-keyalg",
                            "EC",
                            "-dname",
                            "O=Test",
                            "-ext",
                            "san=" + name,
                            "-storepass",
                            SECRET,
                            "-keystore",
                            keys.resolve(name.substring(name.indexOf(':') + 1)).toString())
                    .start();
            assertThat(making.waitFor()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "localhost, localhost, '', true",
        "127.0.0.1, 127.0.0.1, '', true",
        "localhost, other.test, '', false",
        "127.0.0.1, localhost, '', false",
        "localhost, other.test, EndpointIdentificationAlgorithm=, false",
        "127.0.0.1, other.test, SNIHostName=other.test, true",
        "localhost, localhost, SNIHostName=other.test, false",
        "localhost, other.test, CheckHostName=N, true"
    })
    void thePasswordGoesOnlyToATrustedCertificateForTheHost(String host, String certified, String more, boolean sent)
            throws Exception {
        Path store = keys.resolve(certified);
        try (ServerSocket venue = tls(store).getServerSocketFactory().createServerSocket(0, 1, LOOPBACK);
                DropCopy copy =
                        copy("initiator", "FIRM", venue.getLocalPort(), """
                        SocketConnectHost=%s
                        LogonTag=554=%s
                        SocketUseSSL=Y
                        SocketTrustStore=%s
                        SocketTrustStorePassword=%2$s
                        %s
                        """.formatted(host, SECRET, store, more))) {
            copy.start();
            try (Socket connection = venue.accept()) {
                String received = next(connection);
                if (sent) {
                    assertThat(received).contains("|35=A|", "|554=" + SECRET + "|");
                } else {
                    assertThat(received).isEmpty();
                    awaitNote("subject alternative");
                }
            }
        }
        assertThat(written()).doesNotContain(SECRET);
    }

    @Test
    void anAcceptorAnswersOnlyItsCounterpartyAndAStrangerMovesNoNumber() throws Exception {
        int port = freePort();
        String right = "553=venue|554=" + SECRET + "|";
        try (DropCopy copy = copy("acceptor", "BANK", port, "Username=venue\nPassword=" + SECRET)) {
            copy.start();
            String reset = message("BANK", "4", 2, "36=900|");
            for (String attempt : List.of(
                    logon("BANK", 1, ""),
                    logon("BANK", 1, "553=venue|554=guess|") + reset,
                    logon("BANK", 1, "553=venue|554=" + SECRET + "x|141=Y|"),
                    logon("BANK", 1, "553=other|554=" + SECRET + "|"),
                    logon("BANK", 1, "554=" + SECRET + "|"),
                    logon("BANK", 1, right + "56=OTHER|"),
                    logon("OTHER", 1, right),
                    reset + logon("BANK", 1, right))) {
                assertThat(answer(port, attempt)).as(attempt).isEmpty();
            }
            assertThat(answer(port, logon("BANK", 1, right))).contains("|35=A|34=1|");
        }
        assertThat(notes).anyMatch(note -> note.contains("wrong user name or password"));
        assertThat(written()).contains("554=***").doesNotContain(SECRET);
    }

    @Test
    void aPasswordMayComeAsRawData() throws Exception {
        int port = freePort();
        try (DropCopy copy = copy("acceptor", "RAW", port, "Password=" + SECRET)) {
            copy.start();
            assertThat(answer(port, logon("RAW", 1, "95=5|96=guess|"))).isEmpty();
            assertThat(answer(port, logon("RAW", 1, "95=" + SECRET.length() + "|96=" + SECRET + "|")))
                    .contains("|35=A|");
        }
        assertThat(written()).doesNotContain(SECRET);
    }

    @ParameterizedTest
    @CsvSource({
        "'', would accept anyone",
        "Username=venue, would accept anyone",
        "NeedClientAuth=Y, would accept anyone",
        "Password=${NO_SUCH_VARIABLE}, 'NO_SUCH_VARIABLE, which is not set'"
    })
    void anAcceptorThatAnyoneCouldEnterDoesNotStart(String more, String cause) {
        assertThatThrownBy(() -> copy("acceptor", "OPEN", 1, more))
                .isInstanceOf(CannotStartException.class)
                .hasMessageContaining(cause);
    }

    /** QuickFIX/J 2.3.1 wrote the sample, with 12 to send next and 41 to receive. */
    @Test
    void aSessionThatAnEarlierReleaseStoredGoesOn() throws Exception {
        PathUtils.copyDirectory(
                Path.of("src/test/resources/floorwatch/kafka/dropcopy/store-1"),
                Files.createDirectories(folder.resolve("written/store")));
        int port = freePort();
        try (DropCopy copy = copy("acceptor", "OLD", port, "CheckPassword=N")) {
            copy.start();
            try (Socket venue = new Socket(LOOPBACK, port)) {
                send(venue, logon("OLD", 45, ""));
                assertThat(next(venue)).contains("|35=A|34=12|");
                assertThat(next(venue)).contains("|35=2|", "|7=41|");
                send(venue, message("OLD", "2", 46, "7=1|16=0|"));
                assertThat(next(venue)).contains("|35=4|34=1|", "|36=14|", "|123=Y|");
            }
        }
    }

    @Test
    void theManualsExampleKeepsItsSessionsOverMidnight() throws Exception {
        String example = Files.readString(Path.of("../docs/fix.md"))
                .replaceFirst("(?s).*?```ini\n(.*?)```.*", "$1")
                .replaceAll("\\$\\{\\w+}", SECRET)
                .replaceAll("\\w+\\.p12", keys.resolve("localhost").toString().replace('\\', '/'));
        SessionFile file = new SessionFile(Files.writeString(folder.resolve("example.cfg"), example), notes::add);
        Calendar today = Calendar.getInstance(TimeZone.getTimeZone("UTC"));
        Calendar tomorrow = (Calendar) today.clone();
        tomorrow.add(Calendar.DATE, 1);

        for (String counterparty : List.of("VENUE", "BROKER")) {
            assertThat(new DefaultSessionSchedule(file.settings, new SessionID("FIX.4.4", "FIRM", counterparty))
                            .isSameSession(today, tomorrow))
                    .isTrue();
        }
        assertThat(notes).isEmpty();
    }

    private DropCopy copy(String type, String sender, int port, String more) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sessions.cfg"), """
                [SESSION]
                ConnectionType=%s
                BeginString=FIX.4.4
                SenderCompID=%s
                TargetCompID=VENUE
                SocketAcceptPort=%3$d
                SocketConnectPort=%3$d
                NonStopSession=Y
                FileStorePath=%4$s/store
                FileLogPath=%4$s/log
                %5$s
                """.formatted(type, sender, port, folder.resolve("written"), more));
        return new DropCopy(
                file,
                new Cluster(SharedBroker.bootstrap(), new Settings(Map.of("topic.prefix", "logons"))),
                notes::add);
    }

    private void awaitNote(String words) {
        while (notes.stream().noneMatch(note -> note.contains(words))) {
            Pauses.pause(Duration.ofMillis(20));
        }
    }

    /** The notes, the store and the logs. */
    private String written() throws IOException {
        StringBuilder all = new StringBuilder(notes.toString());
        try (Stream<Path> files = Files.walk(folder.resolve("written"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.append(Files.readString(file, ISO_8859_1));
            }
        }
        return all.toString();
    }

    private static SSLContext tls(Path store) throws Exception {
        KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
        managers.init(KeyStore.getInstance(store.toFile(), SECRET.toCharArray()), SECRET.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(managers.getKeyManagers(), null, null);
        return context;
    }

    private static String logon(String target, int number, String more) {
        return message(target, "A", number, "98=0|108=300|" + more);
    }

    private static String message(String target, String type, int number, String more) {
        String body = "35=%s|34=%d|49=VENUE|52=20250717-16:01:01.000|56=%s|%s".formatted(type, number, target, more);
        String text = ("8=FIX.4.4|9=" + body.length() + "|" + body).replace('|', '\u0001');
        return text + "10=%03d\u0001".formatted(text.chars().sum() % 256);
    }

    private static String answer(int port, String messages) throws IOException {
        try (Socket connection = new Socket(LOOPBACK, port)) {
            send(connection, messages);
            return next(connection);
        }
    }

    private static void send(Socket connection, String messages) throws IOException {
        connection.getOutputStream().write(messages.getBytes(ISO_8859_1));
    }

    /** One message, or what came before the connection ended. */
    private static String next(Socket connection) throws IOException {
        connection.setSoTimeout(60_000);
        StringBuilder text = new StringBuilder();
        try {
            InputStream in = connection.getInputStream();
            int read;
            while (!text.toString().matches(".*\\|10=\\d+\\|") && (read = in.read()) >= 0) {
                text.append(read == 1 ? '|' : (char) read);
            }
            return text.toString();
        } catch (SSLException | SocketException ended) {
            return text.toString();
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, LOOPBACK)) {
            return socket.getLocalPort();
        }
    }
}
