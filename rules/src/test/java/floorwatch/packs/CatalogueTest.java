package floorwatch.packs;

import floorwatch.drools.compile.RuleEntry;
import floorwatch.market.Shipped;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.TextFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    @Test
    void theCatalogueIsWhatTheRulesSayOfThemselves() throws IOException {
        Map<String, List<RuleEntry>> byId = Shipped.RULES.rules().stream()
                .collect(Collectors.groupingBy(rule -> rule.provision().id(), TreeMap::new, Collectors.toList()));
        StringBuilder page = new StringBuilder("""
                # Rule catalogue

                Generated from the rules' own metadata. To change a number, see [parameters](parameters.md).

                An **entry** rule raises its alert in both modes, and in match mode also rejects the entry. Every entry rule that
                fails alerts; the one outcome goes under the first. Other rules with a severity only alert. A rule with no severity
                allocates or gives outcomes. An alert's `member` is the one at fault.

                | Rule | Title | Alert |
                |---|---|---|
                """);
        byId.forEach((id, rules) -> {
            Map<String, String> about = rules.get(0).provision().metadata();
            String entry = rules.stream().anyMatch(rule -> rule.file().text().contains(".refuse(")) ? ", entry" : "";
            page.append("| [`%s`](#%s) | %s | %s%s |\n"
                    .formatted(id, id.replace(".", ""), about.get("title"), about.getOrDefault("severity", ""), entry));
        });
        byId.forEach((id, rules) -> page.append(section(id, rules)));
        Generated.assertCurrent("rules.md", page.toString());
    }

    private static String section(String id, List<RuleEntry> rules) {
        Map<String, String> about = rules.get(0).provision().metadata();
        List<TextFile> files = rules.stream().map(RuleEntry::file).distinct().toList();
        StringBuilder text = new StringBuilder("\n## %s\n\n%s\n\n".formatted(id, about.get("meaning")));
        text.append("- **Source:** ").append(about.get("citation")).append('\n');
        Map.of("assumes", "Assumes", "innocent", "Innocent causes", "next", "Check next").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(item -> about.containsKey(item.getKey()))
                .forEach(item -> text.append("- **%s:** %s\n".formatted(item.getValue(), about.get(item.getKey()))));
        text.append("- **DRL:** ")
                .append(files.stream()
                        .map(file -> "[%s](../rules/packs/%s)"
                                .formatted(file.name(), file.path().replace('\\', '/')))
                        .collect(Collectors.joining(", ")))
                .append('\n');
        List<ParameterRow> rows = Shipped.RULES.parameters().readBy(files);
        if (!rows.isEmpty()) {
            text.append("\n| Set under | Parameter | Shipped | Why |\n|---|---|---|---|\n");
            rows.forEach(row -> text.append("| `%s` | `%s` | %s%s | %s |\n"
                    .formatted(
                            row.rule(),
                            row.label(),
                            row.value().isEmpty() ? "empty" : row.value(),
                            row.scope().from() == null
                                    ? ""
                                    : " from " + row.scope().from().local().toLocalDate(),
                            row.reason())));
        }
        return text.toString();
    }
}
