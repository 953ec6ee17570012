package floorwatch.kafka.dropcopy;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.session.IoSession;
import org.jspecify.annotations.Nullable;
import quickfix.MessageUtils;
import quickfix.SessionID;

/**
 * Closes a connection whose first message is not a Logon with its session's credentials. It stands before the session, which would count a
 * Logon that it rejects, and so let a stranger move the sequence numbers. One gate serves one connection.
 */
final class LogonGate extends IoFilterAdapter {
    /** An accepted session, on the port where it listens. */
    record Door(int port, SessionID session) {}

    private enum State {
        WAITING,
        OPEN,
        SHUT
    }

    private final Map<Door, Credentials> doors;
    private final Consumer<String> notes;
    private volatile State state = State.WAITING;

    LogonGate(Map<Door, Credentials> doors, Consumer<String> notes) {
        this.doors = doors;
        this.notes = notes;
    }

    @Override
    public void messageReceived(NextFilter next, IoSession connection, Object message) {
        if (state == State.WAITING) {
            state = State.SHUT;
            String fault = faultIn((String) message, ((InetSocketAddress) connection.getLocalAddress()).getPort());
            if (fault == null) {
                state = State.OPEN;
            } else {
                notes.accept("refused a connection from " + connection.getRemoteAddress() + ": " + fault);
                connection.closeNow();
            }
        }
        if (state == State.OPEN) {
            next.messageReceived(connection, message);
        }
    }

    /** QuickFIX/J looks for the session with its sub and location ids, and then without. */
    private @Nullable String faultIn(String message, int port) {
        if (!MessageUtils.isLogon(message) || repeatsAName(message)) {
            return "it did not begin with a sound Logon";
        }
        SessionID named = MessageUtils.getReverseSessionID(message);
        SessionID session = doors.containsKey(new Door(port, named))
                ? named
                : new SessionID(named.getBeginString(), named.getSenderCompID(), named.getTargetCompID());
        Credentials credentials = doors.get(new Door(port, session));
        if (credentials == null) {
            return "its Logon is for " + named + ", which is no session on this port";
        }
        return credentials.areIn(message) ? null : "its Logon for " + session + " has a wrong user name or password";
    }

    /** The session would read the last of two, and the gate the first. */
    private static boolean repeatsAName(String logon) {
        return IntStream.of(8, 35, 49, 50, 56, 57, 142, 143)
                .mapToObj(tag -> "\u0001" + tag + "=")
                .anyMatch(start -> ("\u0001" + logon).indexOf(start) != ("\u0001" + logon).lastIndexOf(start));
    }
}
