package floorwatch.console.store;

import static org.apache.commons.codec.digest.DigestUtils.sha256Hex;

import floorwatch.event.Resources;
import floorwatch.lifecycle.CannotStartException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A SQLite file with one writer at a time and a few readers beside it. Any thread may call it. */
public final class Database implements AutoCloseable {
    private static final String FILE = "console.db";
    private static final int READERS = 4;
    private static final String TABLES = "schema.sql";

    /** Each runs once, in order, so that an upgrade keeps the alerts that their topic no longer holds. */
    private static final List<String> ADDITIONS = List.of("additions-1.sql", "additions-2.sql", "additions-3.sql");

    private final FileChannel folderLock;
    private final Sql writer;
    private final List<String> queueUpkeep = new ArrayList<>();
    private final Lock writing = new ReentrantLock(true);
    private final BlockingQueue<Sql> readers = new ArrayBlockingQueue<>(READERS);

    /**
     * Opens the database in a folder. One that is damaged, has other tables than this release's, or indexes other topics
     * than {@code source} names, is made anew.
     */
    public Database(Path folder, String source) {
        this(folder, source, TABLES);
    }

    /** The same, with the tables of another resource beside this class. It must have the table {@code identity}. */
    public Database(Path folder, String source, String tables) {
        Path file = folder.resolve(FILE).toAbsolutePath();
        try {
            folderLock = lock(folder);
            String schema = Resources.text(Database.class, tables);
            String identity = sha256Hex(schema + source);
            if (!identity.equals(identityOf(file))) {
                create(file, schema, identity);
            }
            writer = connect(file);
            if (tables.equals(TABLES)) {
                addTables();
                queueUpkeep.addAll(statements(Resources.text(Database.class, "queue.sql")));
                write(sql -> {});
            }
            for (int i = 0; i < READERS; i++) {
                readers.add(connect(file));
            }
        } catch (IOException e) {
            throw CannotStartException.of(folder, e);
        } catch (SQLException e) {
            throw new CannotStartException(file + ": " + e.getMessage(), e);
        }
    }

    /** All that the reader sees is of one moment. */
    public <T> T read(Function<Sql, T> reader) {
        Sql sql = borrow();
        try {
            sql.run("BEGIN");
            try {
                return reader.apply(sql);
            } finally {
                sql.run("ROLLBACK");
            }
        } finally {
            readers.add(sql);
        }
    }

    /** All of the changes are made, with what they do to the queue, or none. */
    public void write(Consumer<Sql> changes) {
        writing.lock();
        try {
            writer.run("BEGIN");
            changes.accept(writer);
            if (!queueUpkeep.isEmpty() && isQueueStale()) {
                queueUpkeep.forEach(writer::run);
            }
            writer.run("COMMIT");
        } catch (RuntimeException e) {
            try {
                writer.run("ROLLBACK");
            } catch (CannotStartException alreadyRolledBack) {
                e.addSuppressed(alreadyRolledBack);
            }
            throw e;
        } finally {
            writing.unlock();
        }
    }

    @Override
    public void close() throws IOException {
        readers.forEach(Sql::close);
        writer.close();
        folderLock.close();
    }

    private void addTables() {
        int version = writer.one("PRAGMA user_version", row -> row.getInt(1));
        for (int done = version; done < ADDITIONS.size(); done++) {
            String script =
                    Resources.text(Database.class, ADDITIONS.get(done)) + "\n\nPRAGMA user_version = " + (done + 1);
            write(sql -> statements(script).forEach(sql::run));
        }
    }

    private boolean isQueueStale() {
        return writer.first("SELECT 1 FROM stale_parts UNION ALL SELECT 1 FROM stale_reports LIMIT 1", row -> true)
                .isPresent();
    }

    private static List<String> statements(String script) {
        return List.of(script.split("\n{2,}", -1));
    }

    private Sql borrow() {
        try {
            return readers.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CannotStartException("interrupted", e);
        }
    }

    private static FileChannel lock(Path folder) throws IOException {
        FileChannel channel = FileChannel.open(
                Files.createDirectories(folder).resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean held;
        try {
            held = channel.tryLock() != null;
        } catch (OverlappingFileLockException inThisProcess) {
            held = false;
        }
        if (!held) {
            channel.close();
            throw new CannotStartException(folder + " is in use by another Floorwatch; give each its own --data");
        }
        return channel;
    }

    private static @Nullable String identityOf(Path file) {
        if (!Files.exists(file)) {
            return null;
        }
        try (Sql sql = connect(file)) {
            return sql.first("SELECT hash FROM identity", row -> row.getString(1))
                    .orElse(null);
        } catch (SQLException | CannotStartException damaged) {
            return null;
        }
    }

    private static void create(Path file, String schema, String identity) throws IOException, SQLException {
        for (String ending : List.of("", "-wal", "-shm")) {
            Files.deleteIfExists(file.resolveSibling(FILE + ending));
        }
        try (Sql sql = connect(file)) {
            statements(schema).forEach(sql::run);
            sql.run("INSERT INTO identity VALUES (?)", identity);
        }
    }

    private static Sql connect(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
        config.setBusyTimeout(10_000);
        config.setCacheSize(-16_000);
        config.setGetGeneratedKeys(false);
        return new Sql(config.createConnection("jdbc:sqlite:" + file.toUri()));
    }
}
