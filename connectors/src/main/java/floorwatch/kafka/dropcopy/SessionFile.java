package floorwatch.kafka.dropcopy;

import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;
import quickfix.ConfigError;
import quickfix.FieldConvertError;
import quickfix.SessionID;
import quickfix.SessionSettings;

/** A QuickFIX/J settings file, with what a drop copy needs laid over it. */
final class SessionFile {
    /**
     * A session that connects.
     *
     * @param settings hold this session alone
     * @param hosts the names that a certificate may have; none if it is not checked for one
     */
    record Initiator(SessionID session, SessionSettings settings, List<String> hosts) {}

    private static final Map<String, String> DEFAULTS =
            Map.of("FileStorePath", "floorwatch-dropcopy", "SocketAcceptAddress", "127.0.0.1", "HeartBtInt", "30");

    /**
     * A session counts a message that it rejects as received, so none may be rejected for its content or its age. Without a
     * dictionary, a message that is wrapped in another would overwrite its header. Nothing that is sent is ever sent again, and to store
     * it would store the password.
     */
    private static final Map<String, String> FIXED = Map.of(
            "UseDataDictionary", "Y",
            "ValidateIncomingMessage", "N",
            "CheckLatency", "N",
            "RejectGarbledMessage", "N",
            "RejectMessageOnUnhandledException", "N",
            "PersistMessages", "N");

    private static final List<String> RESETS =
            List.of("ResetOnLogon", "ResetOnLogout", "ResetOnDisconnect", "ResetOnError");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    final SessionSettings settings;
    final List<Initiator> initiators = new ArrayList<>();

    /** The sessions that are accepted, with what their counterparties must show. */
    final Map<LogonGate.Door, Credentials> doors = new HashMap<>();

    /** Those that hold passwords, and any that a LogonTag fills from a variable. */
    final Set<String> secretTags = new HashSet<>(SessionLog.PASSWORD_TAGS);

    private final Consumer<String> notes;
    private final Properties variables = new Properties();

    /** Throws {@link CannotStartException}. */
    SessionFile(Path file, Consumer<String> notes) {
        this.notes = notes;
        variables.putAll(System.getenv());
        variables.putAll(System.getProperties());
        try (InputStream in = Files.newInputStream(file)) {
            settings = new SessionSettings(in, variables);
            List<SessionID> sessions = IteratorUtils.toList(settings.sectionIterator());
            if (sessions.isEmpty()) {
                throw new ConfigError("it has no [SESSION]; give a QuickFIX/J settings file");
            }
            for (SessionID session : sessions) {
                prepare(session);
            }
        } catch (IOException e) {
            throw CannotStartException.of(file, e);
        } catch (ConfigError | FieldConvertError e) {
            throw new CannotStartException(file + ": " + e.getMessage(), e);
        }
    }

    private void prepare(SessionID session) throws ConfigError, FieldConvertError {
        Properties given = settings.getSessionProperties(session, true);
        for (String name : List.of("BeginString", "SenderCompID", "TargetCompID", "ConnectionType")) {
            if (given.getProperty(name, "").isBlank()) {
                throw new ConfigError("a [SESSION] has no " + name);
            }
        }
        String type = given.getProperty("ConnectionType");
        boolean accepts = type.equals("acceptor");
        if (!accepts && !type.equals("initiator")) {
            throw new ConfigError("ConnectionType " + type + " is neither initiator nor acceptor");
        }
        DEFAULTS.forEach((name, value) -> settings.setString(session, name, given.getProperty(name, value)));
        FIXED.forEach((name, value) -> settings.setString(session, name, value));
        RESETS.stream()
                .filter(name -> isOn(given, name))
                .forEach(name -> notes.accept(session + ": with " + name
                        + "=Y, what is sent while dropcopy is away cannot be asked for again"));
        for (String name : numbered(given, "LogonTag")) {
            secret(session, given, name);
            if (VARIABLE.matcher(given.getProperty(name)).find()) {
                secretTags.add(given.getProperty(name).split("=", 2)[0]);
            }
        }
        if (isOn(given, "SocketUseSSL")) {
            checkStores(session, given, accepts);
        }
        if (accepts) {
            doors.put(
                    new LogonGate.Door((int) settings.getLong(session, "SocketAcceptPort"), session),
                    credentials(session, given));
        } else {
            SessionSettings alone = new SessionSettings(variables);
            alone.set(settings.getDefaultProperties());
            settings.getSessionProperties(session, true)
                    .forEach((name, value) -> alone.setString(session, (String) name, (String) value));
            initiators.add(new Initiator(session, alone, hosts(session, given)));
        }
    }

    private Credentials credentials(SessionID session, Properties given) throws ConfigError {
        String password = secret(session, given, "Password");
        if (password == null && !(isOn(given, "SocketUseSSL") && isOn(given, "NeedClientAuth"))) {
            if (!isOff(given, "CheckPassword")) {
                throw new ConfigError(session + " would accept anyone; set the Password that the counterparty must"
                        + " send, or ask for its certificate with SocketUseSSL=Y and NeedClientAuth=Y");
            }
            notes.accept(session + ": with CheckPassword=N, anyone who can reach the port can log on");
        }
        return new Credentials(secret(session, given, "Username"), password);
    }

    private List<String> hosts(SessionID session, Properties given) throws ConfigError {
        List<String> hosts = new ArrayList<>();
        if (isOn(given, "SocketUseSSL") && isOff(given, "CheckHostName")) {
            notes.accept(session + ": with CheckHostName=N, the Logon goes to any holder of a trusted certificate");
        } else if (isOn(given, "SocketUseSSL")) {
            for (String name :
                    given.containsKey("SNIHostName") ? List.of("SNIHostName") : numbered(given, "SocketConnectHost")) {
                hosts.add(settings.getString(session, name));
            }
        }
        return hosts;
    }

    /** Null if it is not given. QuickFIX/J leaves a variable that is not set as it is written, which would make its name the password. */
    private @Nullable String secret(SessionID session, Properties given, String name) throws ConfigError {
        if (!given.containsKey(name)) {
            return null;
        }
        Matcher variable = VARIABLE.matcher(given.getProperty(name));
        while (variable.find()) {
            if (!variables.containsKey(variable.group(1))) {
                throw new ConfigError(name + " needs the variable " + variable.group(1) + ", which is not set");
            }
        }
        String value = settings.getString(session, name);
        if (value.isBlank()) {
            throw new ConfigError(name + " is empty");
        }
        return value;
    }

    /** Where a store is missing, QuickFIX/J trusts every certificate and shows one whose key is public. */
    private void checkStores(SessionID session, Properties given, boolean accepts) throws ConfigError {
        for (String name : List.of("SocketKeyStore", "SocketTrustStore")) {
            if (given.containsKey(name) && !Files.isReadable(Path.of(settings.getString(session, name)))) {
                throw new ConfigError(name + " " + settings.getString(session, name) + " cannot be read");
            }
        }
        if (accepts && !given.containsKey("SocketKeyStore")) {
            throw new ConfigError(session + " accepts TLS and has no SocketKeyStore");
        }
        if ((!accepts || isOn(given, "NeedClientAuth")) && !given.containsKey("SocketTrustStore")) {
            throw new ConfigError(session + " has no SocketTrustStore, so it would trust anyone;"
                    + " put the counterparty's certificate in one");
        }
    }

    /** Those that are given of a setting and its repeats, which end in 1, 2 and so on. */
    private static List<String> numbered(Properties given, String name) {
        return given.stringPropertyNames().stream()
                .filter(other -> other.matches(name + "\\d*"))
                .sorted()
                .toList();
    }

    private static boolean isOn(Properties given, String name) {
        return "Y".equals(given.getProperty(name));
    }

    private static boolean isOff(Properties given, String name) {
        return "N".equals(given.getProperty(name));
    }
}
