package floorwatch.provision;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One row of a sheet of exemptions: it silences a rule id, or a family of them, for someone or something until a date. */
public record Exemption(String rule, Reach reach, String reason, String place) {
    private static final List<String> NEEDED = List.of("rule", "until", "reason");
    private static final List<String> COLUMNS =
            List.of("rule", "account", "member", "symbol", "market", "from", "until", "reason");

    /** Whether the sheet is meant as one, though it may lack a column. */
    static boolean isSheet(TextFile file) {
        return !Sheet.has(file, List.of("rule", "parameter"))
                && Stream.of("account", "member", "symbol")
                        .anyMatch(column -> Sheet.has(file, List.of("rule", column)));
    }

    static List<Sheet.Row> lines(TextFile file) {
        return Sheet.rows(file, NEEDED);
    }

    /** The rows that can be read. Throws {@link BadRulesException} if the file cannot be. */
    static List<Exemption> read(
            TextFile file, Set<String> ids, Collection<String> problems, Collection<String> warnings) {
        List<Sheet.Row> rows = lines(file);
        Sheet.check(rows, COLUMNS, warnings);
        List<Exemption> exemptions = new ArrayList<>();
        for (Sheet.Row row : rows) {
            try {
                exemptions.add(of(row, ids));
            } catch (BadEventException e) {
                problems.add(row.place() + ": " + e.reason());
            }
        }
        return exemptions;
    }

    boolean silences(String id) {
        return (id + ".").regionMatches(true, 0, rule + ".", 0, rule.length() + 1);
    }

    private static Exemption of(Sheet.Row row, Set<String> ids) {
        for (String column : NEEDED) {
            if (row.cell(column) == null) {
                throw new BadEventException(
                        column + " is empty; an exemption names its rule, its last day and its reason");
            }
        }
        Reach reach = Reach.of(row, column -> Reach.date(row, column));
        Exemption exemption = new Exemption(
                requireNonNull(row.cell("rule")),
                reach,
                requireNonNull(row.cell("reason")),
                row.file().name() + ":" + row.line());
        if (reach.account() == null && reach.member() == null && reach.symbol() == null) {
            throw new BadEventException(
                    "the row names no account, member or symbol, so it would silence the rule for everyone");
        } else if (ids.stream().noneMatch(exemption::silences)) {
            throw new BadEventException(
                    "no rule has the id `" + exemption.rule + "`" + Spelling.hint(exemption.rule, ids));
        }
        return exemption;
    }
}
