package floorwatch.provision;

import static java.util.Objects.requireNonNull;

import floorwatch.event.BadEventException;
import floorwatch.event.Spelling;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One row of a sheet of exemptions: it silences a rule id, or a family of them, for someone or something until a date. */
public record Exemption(String rule, RowScope scope, String reason, String place) {
    static final List<String> NEEDED = List.of("rule", "until", "reason");
    static final List<String> COLUMNS =
            List.of("rule", "account", "member", "symbol", "market", "from", "until", "reason");

    /** Whether the sheet is meant as one, though it may lack a column. */
    public static boolean isSheet(TextFile file) {
        return !Sheet.has(file, List.of("rule", "parameter"))
                && Stream.of("account", "member", "symbol")
                        .anyMatch(column -> Sheet.has(file, List.of("rule", column)));
    }

    boolean silences(String id) {
        return (id + ".").regionMatches(true, 0, rule + ".", 0, rule.length() + 1);
    }

    /** Throws {@link BadEventException}. */
    static Exemption of(Sheet.Row row, Set<String> ids) {
        for (String column : NEEDED) {
            if (row.cell(column) == null) {
                throw new BadEventException(
                        column + " is empty; an exemption names its rule, its last day and its reason");
            }
        }
        RowScope scope = RowScope.of(row, row::date);
        Exemption exemption = new Exemption(
                requireNonNull(row.cell("rule")),
                scope,
                requireNonNull(row.cell("reason")),
                row.file().name() + ":" + row.line());
        if (scope.account() == null && scope.member() == null && scope.symbol() == null) {
            throw new BadEventException(
                    "the row names no account, member or symbol, so it would silence the rule for everyone");
        } else if (ids.stream().noneMatch(exemption::silences)) {
            throw new BadEventException(
                    "no rule has the id `" + exemption.rule + "`" + Spelling.hint(exemption.rule, ids));
        }
        return exemption;
    }
}
