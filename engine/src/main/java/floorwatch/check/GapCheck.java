package floorwatch.check;

import floorwatch.drools.language.Code;
import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.provision.ParameterRow;
import floorwatch.provision.Parameters;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Warns where a rule's numbers are not what they seem: a parameter with no value for most events, and a division that is left to Drools. */
final class GapCheck {
    private GapCheck() {}

    static void parameters(Parameters parameters, Remarks remarks) {
        Outline outline = remarks.outline();
        Set<String> keys = new HashSet<>();
        for (Code code : outline.codes()) {
            code.expr()
                    .all()
                    .filter(call -> call.name().matches("number|duration|clockTime")
                            && call.arguments().size() == 1)
                    .filter(call -> code.expr()
                            .all()
                            .noneMatch(outer ->
                                    outer.isCallOf("firstOf") && outer.parts().contains(call)))
                    .forEach(call -> {
                        String key = String.valueOf(call.last().quoted());
                        List<ParameterRow> rows = parameters.rows(key);
                        if (!rows.isEmpty()
                                && rows.stream().noneMatch(row -> row.scope().isForAll())
                                && keys.add(key)) {
                            remarks.warn(
                                    call.start(),
                                    "`" + key
                                            + "` has a value only for the markets, symbols or traders that its rows name, and the rule passes over all others; add a row for those, with `off` for a number that is not to apply");
                        }
                    });
        }
    }

    static void divisions(Remarks remarks) {
        Outline outline = remarks.outline();
        outline.tokens().stream()
                .filter(token -> token.group().equals("/"))
                .filter(token -> outline.codes().stream()
                        .noneMatch(code -> code.start() <= token.start()
                                && token.start() < code.expr().end()))
                .forEach(token -> remarks.warn(
                        token.start(),
                        "this form is left to Drools, whose division is not exact; write `ratio(a, b)`"));
    }
}
