package floorwatch.migration.rules;

import floorwatch.event.BadEventException;
import floorwatch.migration.rules.Revision.Edit;
import floorwatch.provision.BadRulesException;
import floorwatch.provision.Exemption;
import floorwatch.provision.ParameterFile;
import floorwatch.provision.Sheet;
import floorwatch.provision.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the edits that keep a sheet's meaning. The first language passed over some cells, with a warning, for which a sheet is now refused. */
final class SheetUpgrade {
    private static final Pattern ROW = Pattern.compile("(?m)^(?:[^\"\n]++|\"[^\"]*+\")++\n?");
    private static final Set<String> LATER_COLUMNS = Set.of("account", "member", "until");

    private SheetUpgrade() {}

    /** Takes out the rows for rules that are gone, too. */
    static Revision of(TextFile file, Set<String> droppedIds) {
        List<Edit> rows = ROW.matcher(file.text())
                .results()
                .filter(row -> Stream.of(row.group().replace("\"", "").split("[,;\t|]", -1))
                        .anyMatch(cell -> droppedIds.contains(cell.strip().toLowerCase(Locale.ROOT))))
                .map(row ->
                        new Edit(row.start(), row.end(), "", "this row is for a rule that is gone, and goes with it"))
                .toList();
        Stream<Edit> cells = refusedCells(file).stream()
                .filter(edit ->
                        rows.stream().noneMatch(row -> row.start() <= edit.start() && edit.start() < row.end()));
        return new Revision(file, Stream.concat(rows.stream(), cells).toList());
    }

    /** None in a sheet that is of neither parameters nor exemptions, or that cannot be read at all. */
    private static List<Edit> refusedCells(TextFile file) {
        List<Edit> edits = new ArrayList<>();
        try {
            boolean ofParameters = ParameterFile.is(file);
            List<Sheet.Row> rows =
                    ofParameters || Exemption.isSheet(file) ? Sheet.rows(file, List.of("rule")) : List.of();
            rows.stream().map(Sheet.Row::header).distinct().forEach(header -> markHeadings(file, header, edits));
            if (ofParameters) {
                rows.forEach(row -> Stream.of("from", "until").forEach(column -> clearIfNoDate(row, column, edits)));
            }
            return edits;
        } catch (BadRulesException unreadable) {
            return List.of();
        }
    }

    /** Those that repeat or nearly spell one of the later columns. */
    private static void markHeadings(TextFile file, Sheet.Header header, List<Edit> edits) {
        for (int index = 0; index < header.written().size(); index++) {
            String meant = header.meant(index, ParameterFile.COLUMNS);
            Matcher cell = cellAt(file, header.line(), index, header.delimiter());
            if (meant != null && LATER_COLUMNS.contains(meant) && cell.lookingAt()) {
                int inside = cell.start(1)
                        + (cell.group(1).strip().startsWith("\"")
                                ? cell.group(1).indexOf('"') + 1
                                : 0);
                String note = "the column `" + header.written().get(index)
                        + "` was never read, and is now marked so; if it is meant as `" + meant + "`, call it that";
                edits.add(new Edit(inside, inside, "not read: ", note));
            }
        }
    }

    private static void clearIfNoDate(Sheet.Row row, String column, List<Edit> edits) {
        try {
            row.date(column);
        } catch (BadEventException noDate) {
            int index = row.header().columns().indexOf(column);
            Matcher cell = cellAt(row.file(), row.line(), index, row.header().delimiter());
            if (!row.header().written().get(index).equalsIgnoreCase("from") && cell.lookingAt()) {
                String note = "`" + row.cell(column)
                        + "` is no date, so the row applied as if the cell were empty; it now is";
                edits.add(new Edit(cell.start(1), cell.end(1), "", note));
            }
        }
    }

    /** It looks at the start of the line, and its group is the cell as it is written. */
    private static Matcher cellAt(TextFile file, long line, int index, char delimiter) {
        String gap = Pattern.quote(String.valueOf(delimiter));
        String any = "(?: *\"(?:[^\"]|\"\")*+\" *|[^\n" + gap + "]*)";
        return Pattern.compile("(?:" + any + gap + "){" + index + "}(" + any + ")")
                .matcher(file.text())
                .region(file.offsetOfLine((int) line), file.text().length());
    }
}
