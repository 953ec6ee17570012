package floorwatch.console.store;

import floorwatch.formats.json.Json;
import floorwatch.lifecycle.CannotStartException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One connection, for one thread at a time. Values only ever go in as parameters, an enum's as JSON names it. */
public final class Sql implements AutoCloseable {
    private static final int STATEMENTS_KEPT = 200;

    /** Makes something of the row that a result is at. */
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Returns how many rows it changed. */
    public int run(String statement, @Nullable Object... values) {
        try {
            return bound(statement, values).executeUpdate();
        } catch (SQLException e) {
            throw failed(statement, e);
        }
    }

    public <T> List<T> list(String query, Row<T> reader, @Nullable Object... values) {
        try (ResultSet rows = bound(query, values).executeQuery()) {
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw failed(query, e);
        }
    }

    /** For a query whose first column is a key. */
    public <T> Map<String, T> map(String query, Row<T> reader, @Nullable Object... values) {
        Map<String, T> found = new TreeMap<>();
        list(query, row -> Map.entry(row.getString(1), reader.read(row)), values)
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return found;
    }

    /** For a query that always finds a row. */
    public <T> T one(String query, Row<T> reader, @Nullable Object... values) {
        return list(query, reader, values).get(0);
    }

    /** The JSON that a table holds at a position. */
    <T> T json(String table, long position, Class<T> type) {
        return one(
                "SELECT json FROM " + table + " WHERE position = ?", row -> Json.read(row.getBytes(1), type), position);
    }

    public <T> Optional<T> first(String query, Row<T> reader, @Nullable Object... values) {
        return list(query, reader, values).stream().findFirst();
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw failed("", e);
        }
    }

    private PreparedStatement bound(String text, @Nullable Object[] values) throws SQLException {
        PreparedStatement statement = prepared.get(text);
        if (statement == null) {
            if (prepared.size() == STATEMENTS_KEPT) {
                for (PreparedStatement old : prepared.values()) {
                    old.close();
                }
                prepared.clear();
            }
            statement = connection.prepareStatement(text);
            prepared.put(text, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i] instanceof Enum<?> constant ? Json.label(constant) : values[i]);
        }
        return statement;
    }

    /** The driver closes a statement that has failed. */
    private CannotStartException failed(String statement, SQLException e) {
        prepared.remove(statement);
        return new CannotStartException("the console's database: " + e.getMessage(), e);
    }
}
