package floorwatch.console.editor;

import floorwatch.formats.json.Json;
import floorwatch.provision.ParameterRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of parameters, by the columns of its sheet. */
public record ParameterCells(
        String rule,
        String parameter,
        @Nullable String value,
        @Nullable String market,
        @Nullable String symbol,
        @Nullable String account,
        @Nullable String member,
        @Nullable String from,
        @Nullable String until,
        @Nullable String reason) {
    public static List<ParameterCells> of(List<ParameterRow> rows) {
        return rows.stream()
                .map(row -> Json.from(row.fields(), ParameterCells.class))
                .toList();
    }
}
