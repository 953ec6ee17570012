package floorwatch.provision;

import static java.util.Objects.requireNonNullElse;

import floorwatch.event.BadEventException;
import floorwatch.event.WrittenNumbers;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rows of a parameter file. */
public final class ParameterFile {
    public static final List<String> COLUMNS =
            List.of("rule", "parameter", "value", "market", "symbol", "account", "member", "from", "until", "reason");

    static final List<String> NEEDED = COLUMNS.subList(0, 3);
    private static final Pattern STEP = Pattern.compile("(.+?)\\s*\\[(.+)]");

    private ParameterFile() {}

    public static boolean is(TextFile file) {
        return Sheet.has(file, NEEDED);
    }

    /** The rows that can be read. Throws {@link BadRulesException} for a misspelt column. */
    static List<ParameterRow> read(List<Sheet.Row> lines, Collection<String> problems, Collection<String> warnings) {
        Sheet.check(lines, COLUMNS, warnings);
        List<ParameterRow> rows = new ArrayList<>();
        Sheet.readEach(lines, problems, line -> rows.add(row(line, warnings)));
        return rows;
    }

    private static ParameterRow row(Sheet.Row line, Collection<String> warnings) {
        List<String> columns = line.header().columns();
        if (!columns.get(columns.size() - 1).equals("reason")) {
            line.refuseExtraCells();
        }
        String name = line.cell("parameter");
        String rule = line.cell("rule");
        if (rule == null || name == null) {
            throw new BadEventException((rule == null ? "rule" : "parameter") + " is empty");
        }
        Matcher step = STEP.matcher(name);
        RowScope scope = RowScope.of(line, line::date);
        if (scope.ends(ZoneOffset.UTC) <= scope.begins(ZoneOffset.UTC)) {
            warnings.add(line.place() + ": warning: the row ends before it begins, so it never applies");
        }
        return new ParameterRow(
                rule,
                step.matches() ? step.group(1) : name,
                step.matches() ? WrittenNumbers.parse("the step", step.group(2), line.point()) : null,
                requireNonNullElse(line.cell("value"), ""),
                scope,
                requireNonNullElse(line.cell("reason"), ""),
                line.point(),
                line.place());
    }
}
