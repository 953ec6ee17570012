package floorwatch.kafka.dropcopy;

import floorwatch.kafka.client.Cluster;
import floorwatch.kafka.client.Publisher;
import floorwatch.lifecycle.CannotStartException;
import floorwatch.lifecycle.Closeables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.Connector;
import quickfix.DefaultMessageFactory;
import quickfix.DefaultSessionFactory;
import quickfix.FileLogFactory;
import quickfix.FileStore;
import quickfix.FileStoreFactory;
import quickfix.Log;
import quickfix.LogFactory;
import quickfix.MessageStore;
import quickfix.RuntimeError;
import quickfix.SessionFactory;
import quickfix.SessionID;
import quickfix.SocketAcceptor;
import quickfix.SocketInitiator;
import quickfix.mina.ssl.SSLConfig;
import quickfix.mina.ssl.SSLSupport;

/** The sessions of one settings file, each relayed to the input topic. */
public final class DropCopy implements AutoCloseable {
    private static final int QUEUED_MESSAGES = 10_000;

    private final Path file;
    private final Consumer<String> notes;
    private final SessionFile sessions;
    private final Publisher publisher;
    private final Closeables connectors;
    private final List<ConfirmedStore> stores = new CopyOnWriteArrayList<>();

    /** Reads the file and reaches Kafka. Throws {@link CannotStartException}, as the other methods do. */
    public DropCopy(Path file, Cluster cluster, Consumer<String> notes) {
        this.file = file;
        this.notes = notes;
        sessions = new SessionFile(file, notes);
        publisher = new Publisher(cluster, Cluster.PRODUCER_TUNING);
        connectors = new Closeables(failure -> notes.accept("a session did not stop cleanly: " + failure));
    }

    public void start() {
        SessionFactory factory =
                new DefaultSessionFactory(new Relay(publisher), this::store, this::log, new DefaultMessageFactory());
        try {
            if (!sessions.doors.isEmpty()) {
                SocketAcceptor acceptor = new SocketAcceptor(factory, sessions.settings, QUEUED_MESSAGES);
                acceptor.setIoFilterChainBuilder(chain -> chain.addLast("logon", new LogonGate(sessions.doors, notes)));
                start(acceptor);
            }
            for (SessionFile.Initiator one : sessions.initiators) {
                SocketInitiator initiator = new SocketInitiator(factory, one.settings(), QUEUED_MESSAGES);
                if (!one.hosts().isEmpty()) {
                    SSLConfig tls = SSLSupport.getSslConfig(one.settings(), one.session());
                    initiator.setIoFilterChainBuilder(chain -> NamedTls.install(chain, tls, one.hosts()));
                }
                start(initiator);
            }
        } catch (ConfigError | RuntimeError | UncheckedIOException e) {
            Throwable cause = ExceptionUtils.getRootCause(e);
            throw new CannotStartException(file + ": " + cause.getMessage(), e);
        }
    }

    /** Waits until Kafka has every message so far, and then counts them as received. */
    public void save() {
        try {
            for (ConfirmedStore store : stores) {
                store.save(publisher::confirm);
            }
        } catch (IOException e) {
            throw CannotStartException.of("the FileStorePath of " + file, e);
        }
    }

    /** Logs out. */
    @Override
    public void close() {
        try (publisher;
                Closeables files = new Closeables(failure -> notes.accept("a store did not close: " + failure))) {
            stores.forEach(store -> files.add(store::close));
            connectors.close();
            save();
        }
    }

    private void start(Connector connector) throws ConfigError {
        connector.start();
        connectors.add(connector::stop);
    }

    private MessageStore store(SessionID session) {
        try {
            ConfirmedStore store =
                    new ConfirmedStore((FileStore) new FileStoreFactory(sessions.settings).create(session));
            stores.add(store);
            return store;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Log log(SessionID session) {
        boolean kept = sessions.settings.isSetting(session, FileLogFactory.SETTING_FILE_LOG_PATH);
        LogFactory[] files = kept ? new LogFactory[] {new FileLogFactory(sessions.settings)} : new LogFactory[0];
        return new SessionLog(session, notes, new CompositeLogFactory(files).create(session), sessions.secretTags);
    }
}
