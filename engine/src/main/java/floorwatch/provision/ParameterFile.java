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

    private static final List<String> NEEDED = COLUMNS.subList(0, 3);
    private static final Pattern STEP = Pattern.compile("(.+?)\\s*\\[(.+)]");

    private ParameterFile() {}

    /** Throws {@link BadRulesException} for a file or a row that cannot be read. */
    public static List<ParameterRow> read(TextFile file) {
        List<String> problems = new ArrayList<>();
        List<ParameterRow> rows = read(file, problems, new ArrayList<>());
        if (!problems.isEmpty()) {
            throw new BadRulesException(problems);
        }
        return rows;
    }

    static boolean is(TextFile file) {
        return Sheet.has(file, NEEDED);
    }

    static List<Sheet.Row> lines(TextFile file) {
        return Sheet.rows(file, NEEDED);
    }

    /** The rows that can be read. Throws {@link BadRulesException} if the file cannot be. */
    static List<ParameterRow> read(TextFile file, Collection<String> problems, Collection<String> warnings) {
        List<Sheet.Row> lines = lines(file);
        Sheet.check(lines, COLUMNS, warnings);
        List<ParameterRow> rows = new ArrayList<>();
        for (Sheet.Row line : lines) {
            try {
                rows.add(row(line, warnings));
            } catch (BadEventException e) {
                problems.add(line.place() + ": " + e.reason());
            }
        }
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
        Reach reach = Reach.of(line, column -> Reach.date(line, column));
        if (reach.ends(ZoneOffset.UTC) <= reach.begins(ZoneOffset.UTC)) {
            warnings.add(line.place() + ": warning: the row ends before it begins, so it never applies");
        }
        return new ParameterRow(
                rule,
                step.matches() ? step.group(1) : name,
                step.matches() ? WrittenNumbers.parse("the step", step.group(2), line.point()) : null,
                requireNonNullElse(line.cell("value"), ""),
                reach,
                requireNonNullElse(line.cell("reason"), ""),
                line.point(),
                line.place());
    }
}
