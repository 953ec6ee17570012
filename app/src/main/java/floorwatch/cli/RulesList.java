package floorwatch.cli;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import floorwatch.bundle.Bundles;
import floorwatch.console.editor.Catalogue;
import floorwatch.console.editor.ParameterCells;
import floorwatch.console.editor.RuleMetadata;
import floorwatch.drools.compile.RuleEntry;
import floorwatch.drools.session.RuleSet;
import floorwatch.event.Fields;
import floorwatch.formats.json.Json;
import floorwatch.kafka.publish.RuleDesk;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Provision;
import floorwatch.provision.TextFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "list", description = "List the rule ids, their sources and the parameters in force.")
final class RulesList extends Subcommand {
    private static final Map<String, String> PREPOSITIONS = Map.of("market", "on", "symbol", "for");

    private record Listed(@JsonUnwrapped RuleMetadata rule, List<String> files, List<ParameterCells> parameters) {}

    @Mixin
    private RuleOptions options = new RuleOptions();

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(names = "--json", description = "Print a line of JSON for each rule id.")
    private boolean json;

    @Override
    public Integer call() {
        RuleSet rules = kafka.isGiven() && !options.isGiven()
                ? Bundles.compile(new RuleDesk(kafka.cluster()).inForce().bundle())
                : options.compile(terminal());
        Map<String, List<RuleEntry>> byId = Catalogue.byId(rules);
        byId.forEach((id, entries) -> {
            Provision provision = entries.get(0).provision();
            List<TextFile> files = Catalogue.filesOf(entries);
            List<ParameterRow> rows = rules.parameters().readBy(files);
            if (json) {
                terminal()
                        .line(Json.write(new Listed(
                                RuleMetadata.of(provision),
                                files.stream().map(TextFile::path).toList(),
                                ParameterCells.of(rows))));
            } else {
                terminal().show(String.format(Locale.ROOT, "%-30s %s", id, provision.citation()));
                rows.forEach(row -> terminal()
                        .show("    " + row.label() + " = " + (row.value().isEmpty() ? "(empty)" : row.value())
                                + scope(row)));
            }
        });
        terminal().note(byId.size() + " rule ids, version " + rules.version());
        return 0;
    }

    private static String scope(ParameterRow row) {
        return row.scope().into(new Fields()).map().entrySet().stream()
                .map(cell -> "  " + PREPOSITIONS.getOrDefault(cell.getKey(), cell.getKey()) + " " + cell.getValue())
                .collect(Collectors.joining());
    }
}
