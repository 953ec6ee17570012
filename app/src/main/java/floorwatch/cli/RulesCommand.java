package floorwatch.cli;

import picocli.CommandLine.Command;

@Command(
        name = "rules",
        description = "Write, check, test and publish rules.",
        subcommands = {
            RulesList.class,
            RulesNew.class,
            RulesCheck.class,
            RulesTest.class,
            RulesUpgrade.class,
            RulesPublish.class,
            RulesUpdate.class,
            RulesHistory.class,
            RulesRollback.class,
            RulesUndo.class
        })
final class RulesCommand {
    RulesCommand() {}
}
