package floorwatch.formats.text;

import floorwatch.lifecycle.CannotStartException;
import floorwatch.table.Csv;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file as one table of texts, through DuckDB. Its rows are numbered from 1. */
public final class Parquet {
    private static final String DATABASE =
            "jdbc:duckdb:;jdbc_stream_results=true;autoinstall_known_extensions=false;threads=1;memory_limit=1GB";

    private Parquet() {}

    /** Throws {@link CannotStartException}. Parquet cannot be read as a stream, so it is first copied to a temporary file. */
    public static void read(FileBytes file, Consumer<List<String>> header, ObjLongConsumer<List<String>> taker) {
        try (file;
                Connection database = DriverManager.getConnection(DATABASE);
                Statement query = database.createStatement()) {
            Path copy = Files.createTempFile("floorwatch-", ".tmp");
            try (OutputStream out = Files.newOutputStream(copy)) {
                file.stream().transferTo(out);
                query.execute("SET TimeZone = 'UTC'");
                read(query, "('" + copy.toString().replace("'", "''") + "')", header, taker);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException | SQLException e) {
            String cause = String.valueOf(e.getMessage()).replaceAll("(?s) ?['\"][^'\"]*\\.tmp['\"]|\n.*", "");
            throw new CannotStartException(file.name() + ": not a Parquet file that can be read (" + cause + ")", e);
        }
    }

    private static void read(
            Statement query, String file, Consumer<List<String>> header, ObjLongConsumer<List<String>> taker)
            throws SQLException {
        Map<String, String> types = new HashMap<>();
        try (ResultSet schema = query.executeQuery("SELECT name, type FROM parquet_schema" + file)) {
            while (schema.next()) {
                types.put(schema.getString(1), String.valueOf(schema.getString(2)));
            }
        }
        try (ResultSet rows = query.executeQuery("SELECT COLUMNS(*)::VARCHAR FROM read_parquet" + file)) {
            List<String> names = new ArrayList<>();
            while (names.size() < rows.getMetaData().getColumnCount()) {
                names.add(rows.getMetaData().getColumnName(names.size() + 1));
            }
            header.accept(names);
            for (long line = 1; rows.next(); line++) {
                List<String> cells = new ArrayList<>(names.size());
                for (String name : names) {
                    cells.add(text(rows.getString(cells.size() + 1), types.getOrDefault(name, "")));
                }
                taker.accept(cells, line);
            }
        }
    }

    /** A data frame keeps whole numbers, such as ids, as floating point where some are missing. An INT96 is a time in UTC. */
    private static String text(@Nullable String value, String type) {
        boolean floating = type.equals("DOUBLE") || type.equals("FLOAT");
        String text = value == null ? "" : floating ? value.replaceFirst("\\.0$|^-?nan$", "") : Csv.trimmed(value);
        return type.equals("INT96") && !text.isEmpty() ? text + "Z" : text;
    }
}
