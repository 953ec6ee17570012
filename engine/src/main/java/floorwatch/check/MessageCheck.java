package floorwatch.check;

import floorwatch.drools.language.Outline;
import floorwatch.drools.language.Remarks;
import floorwatch.event.EventType;
import floorwatch.event.Field;
import floorwatch.event.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the placeholders in a rule's messages that nothing fills. An event may have any attribute, so these are warnings. */
final class MessageCheck {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]*)}");
    private static final List<String> ALWAYS =
            List.of("member", "account", "owner", "symbol", "underlying", "market", "time", "type");

    private MessageCheck() {}

    static void check(Outline.Rule rule, Remarks remarks) {
        Set<String> known = new TreeSet<>(ALWAYS);
        rule.expressions()
                .flatMap(expr -> Stream.ofNullable(expr.quoted()))
                .filter(text -> text.matches("\\w+"))
                .forEach(known::add);
        if (rule.expressions()
                .anyMatch(expr -> (expr.isCallOf("value") || expr.isCallOf("word"))
                        && expr.arguments().size() == 2
                        && expr.arguments().get(0).quoted() == null)) {
            return;
        }
        rule.conditions().stream()
                .filter(Outline.Condition::isEvent)
                .flatMap(event -> fieldsOf(event.name()))
                .forEach(field -> known.add(field.label()));
        rule.expressions()
                .filter(expr -> (expr.isCallOf("alert") || expr.isCallOf("refuse") || expr.isCallOf("step"))
                        && expr.arguments().size() == 1)
                .flatMap(call -> call.last().all())
                .filter(text -> text.quoted() != null)
                .forEach(text -> PLACEHOLDER
                        .matcher(text.name())
                        .results()
                        .map(found -> found.group(1))
                        .filter(name -> !known.contains(name))
                        .forEach(name -> remarks.warn(
                                text.start(), "nothing gives the message its {" + name + "}" + advice(name, known))));
    }

    private static String advice(String name, Set<String> known) {
        String near = Spelling.hint(name.strip(), known);
        return near.isEmpty()
                ? "; add .value(\"" + name.replaceAll(".*\\.|\\W", "")
                        + "\", ...) and name that, unless the events have such an attribute"
                : near;
    }

    /** A fact that is no event's own may have come of any. */
    private static Stream<Field> fieldsOf(String fact) {
        EventType type = EventType.labelled(fact.substring(0, 1).toLowerCase(Locale.ROOT) + fact.substring(1));
        return type == null ? Stream.of(Field.values()) : type.fields().stream();
    }
}
