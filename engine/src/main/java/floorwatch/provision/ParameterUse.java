package floorwatch.provision;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A place where a rule reads a parameter, as in {@code number("desk.large-order.limit")}. */
public record ParameterUse(String key, ParameterType type, String place) {
    /** How long traders' histories are kept. A rule that looks at one reads this without naming it. */
    public static final String HISTORY = "history.retained";

    private static final Pattern READS_HISTORY = Pattern.compile("\\b(ofMember|ofAccount)\\b");

    /** The rule id, which is the key up to its last dot. */
    public String rule() {
        return key.substring(0, Math.max(0, key.lastIndexOf('.')));
    }

    public String parameter() {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    static List<ParameterUse> in(TextFile file) {
        String code = DrlText.withoutComments(file.text());
        List<ParameterUse> uses = new ArrayList<>();
        for (ParameterType type : ParameterType.values()) {
            Matcher call = Pattern.compile("\\b" + type.method() + "\\s*\\(\\s*\"([^\"]*)\"")
                    .matcher(code);
            while (call.find()) {
                uses.add(new ParameterUse(call.group(1), type, file.place(call.start())));
            }
        }
        READS_HISTORY
                .matcher(code)
                .results()
                .findFirst()
                .ifPresent(found ->
                        uses.add(new ParameterUse(HISTORY, ParameterType.DURATION, file.place(found.start()))));
        return uses;
    }
}
